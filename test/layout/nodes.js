// Type records made without the compiler.
const node = (record) => ({ record });

export const nodes = {
  primitive(name) {
    if (!/^[uif]\d+$/.test(name)) return node({ kind: name });
    return node({ kind: /^[ui]64$/.test(name) ? "bigint" : "number", size: name });
  },
  literal: (value) => node({ kind: "literal", value }),
  union: (members) => node({ kind: "union", members }),
  object: (fields) => node({ kind: "object", fields: fields.map(([name, type]) => ({ name, type })) }),
};
