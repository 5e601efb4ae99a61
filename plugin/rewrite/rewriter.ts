// The part of the plugin that needs the compiler. It is loaded only when a file has to be rewritten.

import { analyseCall, callsEndingAt } from "../../compiler/calls/type-calls.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import { packageOf } from "../../compiler/project/packages.js";
import { syntaxErrorIn } from "../../compiler/project/syntax-error.js";
import type { Revision } from "../../compiler/project/revision.js";
import { type LocatedFile, type Snapshot, Workspace } from "../../compiler/project/workspace.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { KeptTypes } from "../../compiler/types/kept-types.js";
import { TypeReader } from "../../compiler/types/reader.js";
import { Linker, linkTogether } from "../../emitters/linker.js";
import { SectionEmitter } from "../../emitters/sections.js";
import { runAvailabilityPass } from "../availability/pass.js";
import type { ModuleStore } from "../disk/module-store.js";
import type { FileResult, SourceText } from "../file-result.js";
import type { Host } from "../host.js";
import { castLowerings } from "../lowerings/casts.js";
import { layoutLowerings } from "../lowerings/layout.js";
import { protocolLowerings } from "../lowerings/protocols.js";
import { reflectionLowerings } from "../lowerings/reflection.js";
import { schemaLowerings } from "../lowerings/schemas.js";
import { runProtocolPass } from "../protocols/pass.js";
import { runReflectPass } from "../reflect/pass.js";
import { CallRewrite, type Lowerings } from "./call-rewrite.js";
import { FileRewrite, type Tools } from "./file-rewrite.js";
import { linkFrom, linkInline } from "./placement.js";

/** What the scan found in a file. */
export interface Work {
  readonly calls: ReadonlySet<number> | "all";
  readonly reflect: boolean;
  readonly protocols: boolean;
  readonly availability: boolean;
}

export interface RewriterOptions extends Pick<Host, "root" | "linking" | "isHot" | "aliases"> {
  readonly tsconfig: string | undefined;
  /** Undefined where the adapter serves generated modules itself. */
  readonly store: ModuleStore | undefined;
}

const LOWERINGS: Lowerings = {
  ...castLowerings,
  ...reflectionLowerings,
  ...layoutLowerings,
  ...protocolLowerings,
  ...schemaLowerings,
};

const describeWork = ({ calls, ...passes }: Work): string => JSON.stringify([[...calls], passes]);

/** The way to a class may come from any file's imports, and a fault may lie anywhere. */
const dependsOnImportsAlone = ({ output, diagnostics }: FileResult): boolean =>
  !output?.code.includes(" as $value") && diagnostics.every(({ severity }) => severity !== "error");

export class Rewriter {
  readonly workspace: Workspace;
  readonly #options: RewriterOptions;
  readonly #tools = new WeakMap<Snapshot, Tools>();
  readonly #eras = new WeakMap<object, { kept: KeptTypes; sections: SectionEmitter }>();
  readonly #earlier = new Map<string, { stamp: unknown; key: string; result: FileResult }>();

  constructor(options: RewriterOptions, inputs: Inputs) {
    this.#options = options;
    this.workspace = new Workspace(options.root, inputs, options.tsconfig, options.aliases);
  }

  /** `companions` are the other files of the build. A file that no edit can have affected costs no checker. */
  rewrite(source: SourceText, work: Work, companions: () => Iterable<string>): FileResult {
    const located = this.workspace.locate(source.path, source.text, companions);
    const stamp = located.revision.stampOf(source.path);
    const key = describeWork(work) + (source.markup ?? "");
    const earlier = this.#earlier.get(source.path);
    if (earlier && earlier.stamp === stamp && earlier.key === key) return earlier.result;
    const result = this.#rewriteAfresh(source, work, located);
    if (dependsOnImportsAlone(result)) this.#earlier.set(source.path, { stamp, key, result });
    return result;
  }

  #rewriteAfresh(source: SourceText, work: Work, located: LocatedFile): FileResult {
    const { snapshot, sourceFile } = located.open();
    const fault = syntaxErrorIn(sourceFile);
    if (fault) return { modules: [], facts: [], diagnostics: [fault] };
    const tools = this.#toolsFor(snapshot, located.revision, source.settings);
    const { linking, store } = this.#options;
    const link: Tools["link"] = (roots) =>
      linking === "inline"
        ? linkInline(roots, sourceFile, snapshot.checker)
        : linkFrom(source.path, tools.link(roots), store);
    const file = new FileRewrite(source, sourceFile, { ...tools, link });
    for (const node of callsEndingAt(sourceFile, work.calls)) {
      const call = analyseCall(node, file.reader.tracer);
      if (!call) continue;
      const lower = LOWERINGS[call.api ?? ""] ?? ((each: CallRewrite) => each.passTypes());
      file.attempt(node.typeArguments?.[0] ?? node.expression, () => lower(new CallRewrite(call, file)));
    }
    if (work.reflect) runReflectPass(file);
    runProtocolPass(file, work.protocols);
    if (work.availability) runAvailabilityPass(file);
    return file.finish();
  }

  #toolsFor(snapshot: Snapshot, revision: Revision, settings: Settings): Tools {
    let tools = this.#tools.get(snapshot);
    if (!tools) {
      const { root, linking, isHot = false } = this.#options;
      const ownName = packageOf(`${root}/package.json`, snapshot.inputs)?.manifest.name ?? "";
      const linker = new Linker();
      const { kept, sections: earlier } = this.#eras.get(revision.era) ?? { kept: new KeptTypes() };
      kept.moveTo(revision);
      tools = {
        snapshot,
        isHot,
        reader: new TypeReader(snapshot, settings, undefined, kept),
        sections: new SectionEmitter(
          (declaration) => isHot && declaration.package.replace(/(.)@.*/, "$1") === ownName,
          earlier,
        ),
        link: linking === "shared" ? (roots) => linker.link(roots) : linkTogether,
      };
      this.#tools.set(snapshot, tools);
      this.#eras.set(revision.era, { kept, sections: tools.sections });
    }
    return tools;
  }
}
