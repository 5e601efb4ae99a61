// The one place that names the compiler's package. Loading it takes half a second, so code that must stay fast
// without it (diagnostics, settings, inputs) imports this file for types only.
export { ts } from "ts-morph";
