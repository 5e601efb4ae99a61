interface Host {
  readonly Bun?: unknown;
  readonly Deno?: unknown;
  readonly next?: unknown;
  readonly process?: { readonly env?: Readonly<Record<string, string | undefined>> };
}

const PLUGIN = 'import typeglass from "typeglass/vite"; plugins: [typeglass()]';

/** The line to add for the tool that seems to be running. */
export function setupAdvice(): string {
  const { Bun, Deno, next, process } = globalThis as Host;
  // Deno asks for permission before it gives a variable of the environment.
  if (Deno) return "Run `typeglass build`, or a bundler with its plugin, before Deno";
  const env = process?.env;
  if (env?.JEST_WORKER_ID) return 'In jest.config, add preset: "typeglass"';
  if (env?.VITEST) return `In vitest.config, add ${PLUGIN}`;
  if (next || env?.NEXT_RUNTIME)
    return 'In next.config, add import withTypeglass from "typeglass/next"; export default withTypeglass(config)';
  const bundler = `In Vite, add ${PLUGIN}; other bundlers have theirs, such as typeglass/webpack`;
  if (Bun) return "Run bun --preload typeglass/register, or give Bun.build the plugin typeglass/bun";
  return env
    ? `Run node --import typeglass/register, or \`typeglass build\` in place of tsc.\n${bundler}`
    : bundler;
}
