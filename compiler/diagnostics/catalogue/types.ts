import { defineProblem } from "../diagnostic.js";

export const unresolvedType = defineProblem<{ name: string; module?: string }>({
  code: "unresolved-type",
  about:
    "A type that the call needs cannot be found. The checker would read it as `any`, which passes everything.",
  message: ({ name, module }) =>
    module ? `${name} comes from "${module}", which cannot be resolved` : `${name} cannot be resolved`,
  fix: ({ module }) =>
    module
      ? "Correct the path or the name, install the package and its types, or add the alias to `paths` in tsconfig.json."
      : "Import or declare it; `tsc --noEmit` shows the underlying error.",
});

export const infiniteType = defineProblem<{ name: string; limit: number }>({
  code: "infinite-type",
  about:
    "A generic type refers to itself with ever larger arguments. The limit is 1,000 nested instantiations.",
  message: ({ name, limit }) => `${name} expands for ever (more than ${limit} nested instantiations)`,
  fix: () =>
    "Make it refer to itself with the same type arguments, or leave that field out with Omit or Pick.",
});

export const computedOverParameter = defineProblem<{ name: string }>({
  code: "computed-over-parameter",
  about:
    "A conditional, mapped, indexed, `keyof` or template type depends on a type parameter. Only the compiler can evaluate one, and the parameter is not known until run time.",
  message: ({ name }) =>
    `${name} must be evaluated by the compiler, but it depends on a type parameter that is known only at run time`,
  fix: ({ name }) =>
    `Take the finished type instead: declare the parameter as \`type?: TypeArgument<${name}>\`.`,
});

export const nanMember = defineProblem<{ name: string }>({
  code: "nan-member",
  about: "A member of an enum is `NaN`. No value equals it, so a check could never accept that member.",
  message: ({ name }) => `the enum member ${name} is NaN, which no value equals`,
  fix: () => "Give it another number, or use `number` in place of the enum.",
});

export const unboundTypeParameter = defineProblem<{ name: string; owner: string; isClass: boolean }>({
  code: "unbound-type-parameter",
  about:
    "The call needs a type parameter of the function or class around it, and nothing carries it at run time.",
  message: ({ name, owner }) => `${name} is not known when ${owner} runs`,
  fix: ({ name, owner, isClass }) =>
    isClass
      ? `Add a last constructor parameter \`private type?: TypeArgument<${name}>\` to ${owner}; the build fills it in at each \`new\`.`
      : `Add a last parameter \`type?: TypeArgument<${name}>\` to ${owner}; the build fills it in at each call.`,
});

export const hiddenTypeArgument = defineProblem<{ name: string }>({
  code: "hidden-type-argument",
  about: "The parameter that carries a type is hidden, at the call, by another variable with the same name.",
  message: ({ name }) => `the parameter \`${name}\` carries this type, but another \`${name}\` hides it here`,
  fix: () => "Rename one of the two.",
});

export const missingTypeArgument = defineProblem<{ callee: string }>({
  code: "missing-type-argument",
  about: "The call gives no type argument and none can be inferred, so it would work on `unknown`.",
  message: ({ callee }) => `${callee}() needs a type argument`,
  fix: ({ callee }) => `Write the type, as in ${callee}<User>(…), or pass a Type as the last argument.`,
});

export const spreadArguments = defineProblem<{ callee: string }>({
  code: "spread-arguments",
  about:
    "The type goes in a fixed position after the other arguments, and a spread of unknown length hides where.",
  message: ({ callee }) => `the type cannot be added after a spread in this call of ${callee}()`,
  fix: () => "Write the arguments out, or pass `typeOf<T>()` yourself.",
});

export const ownTypeArgument = defineProblem<{ name: string }>({
  code: "own-type-argument",
  about:
    "A type is among its own type arguments, as in `type Chain = Linked<Chain | null>`, so it has no finite name.",
  message: ({ name }) => `this ${name} is among its own type arguments`,
  fix: () => "Declare it as an interface, as in `interface Chain extends Linked<Chain | null> {}`.",
});

export const unreachableValue = defineProblem<{ name: string }>({
  code: "unreachable-value",
  about:
    "The call needs a class, a unique symbol or the function of a `@refine` or `@normalize` itself, but it is neither in scope nor exported.",
  message: ({ name }) => `${name} is needed at run time, but this file cannot reach it`,
  fix: ({ name }) =>
    `Export ${name} from its module. If it is a class that you do not own, give its type a form: conform<Codable<…, string>>({ encode, decode }).`,
});

export const badConstraint = defineProblem<{ tag: string; reason: string; fix: string }>({
  code: "bad-constraint",
  about:
    "A constraint tag has a malformed value or does not fit its type. In dependencies such a tag is ignored.",
  message: ({ tag, reason }) => `@${tag} ${reason}`,
  fix: ({ fix }) => fix,
});

export const syntaxError = defineProblem<{ reason: string }>({
  code: "syntax-error",
  about:
    "A file that declares a reflected type does not parse, so the type that the checker sees may be incomplete.",
  message: ({ reason }) => `a file that declares this type has a syntax error: ${reason}`,
  fix: () => "Correct it and save again.",
});

export const unresolvedThrows = defineProblem<{ name: string }>({
  code: "unresolved-throws",
  severity: "warning",
  about:
    'A [`@throws`](reflection.md#typed-throws) names a type that is not in scope at its comment. It is reflected as text, with the kind `"opaque"`.',
  message: ({ name }) => `@throws {${name}} names a type that is not in scope there`,
  fix: () => "Import the type with `import type`, or remove the braces to leave it as prose.",
});

export const leftOutOfSidecar = defineProblem<{ reason: string }>({
  code: "left-out-of-sidecar",
  severity: "warning",
  about:
    "The call's type can be checked, but a part that no check reads cannot be recorded. It is missing from the [sidecar](sidecars.md), so `diff` does not guard it.",
  message: ({ reason }) => `this type is left out of the sidecar: ${reason}`,
  fix: () => "Mend that part, which `typeOf` of this type would point out.",
});
