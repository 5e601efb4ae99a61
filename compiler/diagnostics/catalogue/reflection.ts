import { defineProblem } from "../diagnostic.js";

export const misplacedReflect = defineProblem<{ subject: string; fix: string }>({
  code: "misplaced-reflect",
  about:
    "`@reflect` belongs on a class, a function, an interface, a type alias or an enum. Anywhere else it would do nothing.",
  message: ({ subject }) => `@reflect cannot apply to ${subject}`,
  fix: ({ fix }) => fix,
});

export const typeArgumentTooEarly = defineProblem<{ name: string; isField: boolean }>({
  code: "type-argument-too-early",
  about:
    "A field's initialiser or a parameter's default needs a type, but runs before the field or parameter that carries the type has its value.",
  message: ({ name }) => `\`${name}\` carries this type, but has no value yet when this runs`,
  fix: ({ isField }) =>
    isField ? "Assign this field in the constructor instead." : "Move the call into the function's body.",
});

export const typeArgumentNotLast = defineProblem<{ name: string; callee: string }>({
  code: "type-argument-not-last",
  about: "The build fills in only the `TypeArgument` parameters that end a function's list.",
  message: ({ name, callee }) =>
    `\`${name}\` cannot be filled in, because another parameter of ${callee}() follows it`,
  fix: ({ name }) => `Make \`${name}\` the last parameter, or pass \`typeOf<T>()\` yourself.`,
});
