// The part of the plugin that needs the compiler. It is loaded only when a file has to be rewritten.

import { timed } from "../../compiler/profile.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import { packageOf } from "../../compiler/project/packages.js";
import type { CallSite, FileFacts, RecordReader } from "../../compiler/reading/facts.js";
import {
  type FileRequest,
  type ProjectOptions,
  ProjectReader,
} from "../../compiler/reading/project-reader.js";
import { Linker, linkTogether } from "../../emitters/linker.js";
import { SectionEmitter } from "../../emitters/sections.js";
import type { Declaration } from "../../runtime/format/records.js";
import { runAvailabilityPass } from "../availability/pass.js";
import type { ModuleStore } from "../disk/module-store.js";
import type { FileResult, SourceText } from "../file-result.js";
import type { Host } from "../host.js";
import { castLowerings } from "../lowerings/casts.js";
import { inputLowerings } from "../lowerings/input.js";
import { layoutLowerings } from "../lowerings/layout.js";
import { protocolLowerings } from "../lowerings/protocols.js";
import { reflectionLowerings } from "../lowerings/reflection.js";
import { sampleLowerings } from "../lowerings/samples.js";
import { schemaLowerings } from "../lowerings/schemas.js";
import { toolLowerings } from "../lowerings/tools.js";
import { runProtocolPass } from "../protocols/pass.js";
import { runReflectPass } from "../reflect/pass.js";
import { sidecarSectionsOf } from "../sidecar/collect.js";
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

export interface RewriterOptions extends ProjectOptions, Pick<Host, "linking" | "isHot"> {
  /** Undefined where the adapter serves generated modules itself. */
  readonly store: ModuleStore | undefined;
}

const LOWERINGS: Lowerings = {
  ...castLowerings,
  ...reflectionLowerings,
  ...layoutLowerings,
  ...protocolLowerings,
  ...schemaLowerings,
  ...toolLowerings,
  ...sampleLowerings,
  ...inputLowerings,
};

export class Rewriter {
  readonly project: ProjectReader;
  readonly #options: RewriterOptions;
  readonly #inputs: Inputs;
  readonly #tools = new WeakMap<RecordReader, Tools>();
  /** The latest of each generation, which knows what was written for the records that carry over. */
  readonly #sections = new WeakMap<object, Pick<Tools, "sections" | "commentedSections">>();

  constructor(options: RewriterOptions, inputs: Inputs) {
    this.#options = options;
    this.#inputs = inputs;
    this.project = new ProjectReader(options, inputs);
  }

  rewrite(source: SourceText, work: Work, request: FileRequest): FileResult {
    return this.project.read(request, (facts) => {
      if (facts.syntaxError) return { modules: [], facts: [], diagnostics: [facts.syntaxError] };
      const tools = this.#toolsFor(facts);
      const { linking, store } = this.#options;
      const link: Tools["link"] = (roots) =>
        linking === "inline" ? linkInline(roots, facts) : linkFrom(source.path, tools.link(roots), store);
      const file = new FileRewrite(source, facts, { ...tools, link });
      const calls: CallSite[] = [];
      for (const call of facts.calls(work.calls)) {
        calls.push(call);
        const lower = LOWERINGS[call.api ?? ""] ?? ((each: CallRewrite) => each.passTypes());
        file.attempt(call, () => lower(new CallRewrite(call, file)));
      }
      if (work.reflect) runReflectPass(file);
      runProtocolPass(file, work.protocols);
      if (work.availability) timed("checking availability", () => runAvailabilityPass(file));
      const result = file.finish();
      // A dev server writes no files.
      if (!source.settings.sidecar || linking === "per-file") return result;
      const sidecarSections = sidecarSectionsOf(
        calls,
        file.definitions,
        facts.reader,
        tools.commentedSections,
      );
      return { ...result, sidecarSections };
    });
  }

  #toolsFor({ reader, generation }: FileFacts): Tools {
    let tools = this.#tools.get(reader);
    if (!tools) {
      const { root, linking, isHot = false } = this.#options;
      const ownName = packageOf(`${root}/package.json`, this.#inputs)?.manifest.name ?? "";
      const linker = new Linker();
      const isEdited = (declaration: Declaration): boolean =>
        isHot && declaration.package.replace(/(.)@.*/, "$1") === ownName;
      const earlier = this.#sections.get(generation);
      const keepsComments = this.#options.settings.docComments === "bundle";
      const sections = new SectionEmitter(isEdited, earlier?.sections, keepsComments);
      const commentedSections = keepsComments
        ? sections
        : new SectionEmitter(isEdited, earlier?.commentedSections);
      tools = {
        root,
        isHot,
        sections,
        commentedSections,
        link: linking === "shared" ? (roots) => linker.link(roots) : linkTogether,
      };
      this.#tools.set(reader, tools);
      this.#sections.set(generation, { sections, commentedSections });
    }
    return tools;
  }
}
