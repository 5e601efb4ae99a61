// A plugin for webpack or Rspack.

import { normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Options } from "../../compiler/settings/settings.js";
import { Session } from "../session.js";
import { setUpSidecars } from "../sidecar/webpack.js";
import { SOURCE_OR_COMPONENT } from "../source-kinds.js";
import { aliasesOf } from "./alias-tables.js";
import { InputWatcher } from "./input-watcher.js";
import { errorFor, errorsAmong, warningsAmong } from "./report.js";
import { type LoaderContext, report } from "./standalone-loader.js";
import { filesRead, Trigger } from "./watch-list.js";
import type { PluginLink } from "./webpack-loader.js";

const NAME = "typeglass";
const LOADER = fileURLToPath(new URL("webpack-loader.js", import.meta.url));

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void;
  tapPromise(name: string, listener: (argument: Argument) => Promise<void>): void;
}

interface Module {
  readonly resource?: string;
  readonly loaders?: readonly { readonly loader: string }[];
}

/** Its loader has named its own dependencies, so the tool knows when to build it again. */
const isInWorker = ({ loaders = [] }: Module): boolean =>
  loaders.some(({ loader }) => /\bthread-loader\b/.test(loader));

interface Compilation {
  readonly modules: Iterable<Module>;
  readonly fileDependencies: { addAll(paths: Iterable<string>): void };
  readonly errors: Error[];
  readonly warnings: Error[];
  rebuildModule(module: unknown, done: (error?: Error | null) => void): void;
}

/** As much of the two tools' compilers as is used here. */
interface Compiler {
  readonly context: string;
  /** Missing in webpack 5.0. */
  readonly webpack?: { readonly version: string };
  readonly watchMode: boolean;
  readonly watching?: { invalidate(): void };
  readonly options: {
    readonly resolve: { readonly alias?: unknown };
    readonly module: { readonly rules: unknown[] };
    readonly plugins: readonly unknown[];
  };
  readonly hooks: Record<"thisCompilation" | "finishMake", Hook<Compilation>> &
    Record<"done" | "watchClose", Hook<unknown>>;
}

const isHot = ({ options }: Compiler): boolean =>
  options.plugins.some((plugin) => plugin?.constructor.name === "HotModuleReplacementPlugin");

/**
 * In webpack 5.0, `rebuildModule` throws, and `invalidate` builds from files as they were last read. Up to this release,
 * a module names its imports in place of the first, and a trigger file stands in for the second.
 */
const FIRST_TRUSTED_MINOR = 70;

const isEarly = ({ webpack }: Compiler): boolean => {
  const [major, minor] = (webpack?.version ?? "5.0").split(".").map(Number);
  return major === 5 && minor < FIRST_TRUSTED_MINOR;
};

export function applyToCompiler(options: Options, tool: object): void {
  const compiler = tool as Compiler;
  const aliases = aliasesOf(compiler.options.resolve.alias);
  let session: Session;
  let watcher: InputWatcher | undefined;
  let trigger: Trigger | undefined;
  const loaded = new Set<string>();

  const run = (context: LoaderContext, text: string) => {
    loaded.add(context.resourcePath);
    const result = session.transform(context.resourcePath, text);
    const imported = isEarly(compiler) ? session.importsOf(context.resourcePath).files : [];
    for (const path of imported) if (!isInDependency(path)) context.addDependency(normalize(path));
    if (!result) return undefined;
    // It depends on other files, and on what is not there. Our own cache makes the next visit cheap.
    context.cacheable(false);
    report(context, session.unreported(result.diagnostics), session.root);
    return result.output;
  };
  const link: PluginLink = { run, options, plugin: { alias: compiler.options.resolve.alias } };
  const use = { loader: LOADER, options: link, ident: NAME };
  compiler.options.module.rules.push({ test: SOURCE_OR_COMPONENT, enforce: "pre", use: [use] });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    // Not before now, because a dev server adds its plugin for hot updates late.
    session ??= new Session(options, {
      root: compiler.context,
      linking: "shared",
      aliases,
      isHot: isHot(compiler),
    });
    watcher?.stop();
    session.begin();
    loaded.clear();
    if (compiler.webpack) setUpSidecars(compilation, session);
    else if (session.settings()?.sidecar)
      compilation.errors.push(new Error("typeglass: `sidecar` needs webpack 5.1 or later."));
  });

  compiler.hooks.finishMake.tapPromise(NAME, async (compilation) => {
    // A cached module needed nothing once, but a function that it calls may since have come to take a type.
    const woken = [...compilation.modules].filter(({ resource = "" }) => {
      const [path] = resource.split("?");
      return SOURCE_OR_COMPONENT.test(path) && !loaded.has(path) && session.transform(path);
    });
    for (const module of woken.filter((each) => !isInWorker(each) && !isEarly(compiler))) {
      await new Promise<void>((resolve, reject) =>
        compilation.rebuildModule(module, (error) => (error ? reject(error) : resolve())),
      );
    }
    const judged = session.judge();
    for (const each of errorsAmong(judged)) compilation.errors.push(errorFor([each], session.root));
    for (const each of warningsAmong(judged)) compilation.warnings.push(errorFor([each], session.root));
    compilation.fileDependencies.addAll(
      filesRead(session)
        .filter((path) => !isInDependency(path))
        .map((path) => normalize(path)),
    );
    if (compiler.watchMode && isEarly(compiler)) {
      (trigger ??= new Trigger(session)).create();
      compilation.fileDependencies.addAll([normalize(trigger.path)]);
    }
    session.save();
  });

  compiler.hooks.done.tap(NAME, () => {
    if (compiler.watchMode)
      (watcher ??= new InputWatcher(
        session,
        trigger?.pull ?? (() => compiler.watching?.invalidate()),
      )).resume();
  });
  compiler.hooks.watchClose.tap(NAME, () => watcher?.stop());
}
