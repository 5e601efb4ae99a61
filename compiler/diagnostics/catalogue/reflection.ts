import { defineProblem } from "../diagnostic.js";

export const misplacedReflect = defineProblem<{ subject: string; fix: string }>({
  code: "misplaced-reflect",
  about:
    "`@reflect` belongs on a class, a function, an interface, a type alias or an enum. Anywhere else it would do nothing.",
  message: ({ subject }) => `@reflect cannot apply to ${subject}`,
  fix: ({ fix }) => fix,
});

export const typeArgumentTooEarly = defineProblem<{ name: string }>({
  code: "type-argument-too-early",
  about:
    "A field's initialiser needs a type that a parameter property carries, but JavaScript initialises fields before the constructor assigns those.",
  message: ({ name }) =>
    `\`this.${name}\` carries this type, but it is not assigned until the fields are initialised`,
  fix: () => "Assign this field in the constructor instead.",
});
