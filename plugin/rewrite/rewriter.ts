// The part of the plugin that needs the compiler. It is loaded only when a file has to be rewritten.

import { analyseCall, callsEndingAt } from "../../compiler/calls/type-calls.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import { packageOf } from "../../compiler/project/packages.js";
import { type Snapshot, Workspace } from "../../compiler/project/workspace.js";
import type { Settings } from "../../compiler/settings/settings.js";
import { TypeReader } from "../../compiler/types/reader.js";
import { Linker, linkTogether } from "../../emitters/linker.js";
import { SectionEmitter } from "../../emitters/sections.js";
import { runAvailabilityPass } from "../availability/pass.js";
import type { FileResult, SourceText } from "../file-result.js";
import { castLowerings } from "../lowerings/casts.js";
import { layoutLowerings } from "../lowerings/layout.js";
import { protocolLowerings } from "../lowerings/protocols.js";
import { reflectionLowerings } from "../lowerings/reflection.js";
import { schemaLowerings } from "../lowerings/schemas.js";
import { runProtocolPass } from "../protocols/pass.js";
import { runReflectPass } from "../reflect/pass.js";
import { CallRewrite, type Lowerings } from "./call-rewrite.js";
import { FileRewrite, type Tools } from "./file-rewrite.js";

/** What the scan found in a file. */
export interface Work {
  readonly calls: ReadonlySet<number> | "all";
  readonly reflect: boolean;
  readonly protocols: boolean;
  readonly availability: boolean;
}

export interface RewriterOptions {
  readonly root: string;
  readonly tsconfig: string | undefined;
  /** False where modules are loaded one by one, as by a dev server or by Node. */
  readonly isBundled: boolean;
  readonly isHot: boolean;
}

const LOWERINGS: Lowerings = {
  ...castLowerings,
  ...reflectionLowerings,
  ...layoutLowerings,
  ...protocolLowerings,
  ...schemaLowerings,
};

export class Rewriter {
  readonly workspace: Workspace;
  readonly #options: RewriterOptions;
  readonly #tools = new WeakMap<Snapshot, Tools>();

  constructor(options: RewriterOptions, inputs: Inputs) {
    this.#options = options;
    this.workspace = new Workspace(options.root, inputs, options.tsconfig);
  }

  rewrite(source: SourceText, work: Work): FileResult {
    const { snapshot, sourceFile } = this.workspace.open(source.path, source.text, () =>
      source.index.knownFiles(),
    );
    const file = new FileRewrite(source, sourceFile, this.#toolsFor(snapshot, source.settings));
    for (const node of callsEndingAt(sourceFile, work.calls)) {
      const call = analyseCall(node, file.checker, file.reader.hints);
      if (!call) continue;
      const lower = LOWERINGS[call.api ?? ""] ?? ((each: CallRewrite) => each.passTypes());
      file.attempt(node.typeArguments?.[0] ?? node.expression, () => lower(new CallRewrite(call, file)));
    }
    if (work.reflect) runReflectPass(file);
    runProtocolPass(file, work.protocols);
    if (work.availability) runAvailabilityPass(file);
    return file.finish();
  }

  #toolsFor(snapshot: Snapshot, settings: Settings): Tools {
    let tools = this.#tools.get(snapshot);
    if (!tools) {
      const { root, isBundled, isHot } = this.#options;
      const ownName = packageOf(`${root}/package.json`, snapshot.inputs)?.manifest.name ?? "";
      const linker = new Linker();
      tools = {
        snapshot,
        isHot,
        reader: new TypeReader(snapshot, settings),
        sections: new SectionEmitter(
          (declaration) => isHot && declaration.package.replace(/(.)@.*/, "$1") === ownName,
        ),
        link: isBundled ? (roots) => linker.link(roots) : linkTogether,
      };
      this.#tools.set(snapshot, tools);
    }
    return tools;
  }
}
