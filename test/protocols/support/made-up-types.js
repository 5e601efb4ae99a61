const declared = (name) => ({
  kind: "object",
  fields: [],
  declaration: { package: "", file: "types", path: [name] },
});

export const typeNumbered = (number) => ({ record: declared(`T${number}`) });

export const showOf = (type) => ({
  record: { ...declared("Show"), isProtocol: true, typeArguments: [type] },
});
