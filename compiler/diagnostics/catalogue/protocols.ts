import { defineProblem } from "../diagnostic.js";

export const notAProtocol = defineProblem<{ callee: string; type: string; isInterface: boolean }>({
  code: "not-a-protocol",
  about: "`conform`, `conforms` and their kin work only on an interface that is tagged `@protocol`.",
  message: ({ callee, type }) => `${callee} needs a protocol, and ${type} is not tagged @protocol`,
  fix: ({ callee, isInterface }) =>
    isInterface
      ? "Put /** @protocol */ above the interface."
      : callee === "conform"
        ? "Name an interface with /** @protocol */ above it, as in conform<Show<Date>>({ … }), or as the function's return type."
        : "Name an interface with /** @protocol */ above it.",
});

export const globalProtocol = defineProblem<{ protocol: string }>({
  code: "global-protocol",
  about:
    "The build finds the classes that implement a protocol by following imports, so it would miss those of a global one.",
  message: ({ protocol }) => `${protocol} is a global interface, and a protocol must belong to a module`,
  fix: ({ protocol }) => `Export ${protocol} from a module, and import it where it is implemented.`,
});

export const protocolWithoutSelf = defineProblem<{ protocol: string }>({
  code: "protocol-without-self",
  about:
    "A witness belongs to the type in its protocol's first type argument, so a protocol with none cannot have one.",
  message: ({ protocol }) => `${protocol} has no type argument to say which type the witness is for`,
  fix: ({ protocol }) =>
    `Declare it as ${protocol}<Self>. Or leave the implementation to classes: \`implements ${protocol}\`, or conform<${protocol}, SomeClass>(), and then conforms or witnessFor.`,
});

export const badConformance = defineProblem<{ reason: string; fix: string }>({
  code: "bad-conformance",
  about:
    "A conformance asks for something that cannot be worked out from the conforming type at run time. The message says which part.",
  message: ({ reason }) => reason,
  fix: ({ fix }) => fix,
});

export const duplicateConformance = defineProblem<{ type: string; protocol: string }>({
  code: "duplicate-conformance",
  about:
    "Two conformances in one build are for the same protocol and type, under the same conditions, so neither can win.",
  message: ({ type, protocol }) => `${type} has two equally specific conformances to ${protocol}`,
  fix: ({ type, protocol }) =>
    `Remove one. If both come from protocols that extend ${protocol}, declare ${protocol} for ${type} directly.`,
});
