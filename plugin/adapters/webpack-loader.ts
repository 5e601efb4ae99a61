// The plugin does the work. A loader is only the one way to get at a module's text.

export interface LoaderContext {
  readonly resourcePath: string;
  readonly loaders: readonly { readonly path: string }[];
  getOptions(): { run(context: LoaderContext, text: string): { code: string; map: string } | undefined };
  cacheable(isCacheable: boolean): void;
  emitError(error: Error): void;
  emitWarning(warning: Error): void;
  callback(error: null, text: string, map?: unknown): void;
}

export default function load(this: LoaderContext, text: string, map: unknown): void {
  const output = this.getOptions().run(this, text);
  this.callback(null, output?.code ?? text, output ? JSON.parse(output.map) : map);
}
