// Injection by interface, with no decorators and no tokens: a `Type` is the key, and it knows its constructor.

import { type Type, type TypeArgument, typeOf } from "typeglass";

export class Container {
  readonly #classes = new Map<Type, Type>();
  readonly #instances = new Map<Type, unknown>();

  /** Whoever asks for a Service gets the one instance of Class. */
  bind<Service, Class extends Service>(
    service?: TypeArgument<Service>,
    implementation?: TypeArgument<Class>,
  ): this {
    this.#classes.set(typeOf(service), typeOf(implementation));
    return this;
  }

  /** Whoever asks for a Service gets this value. */
  provide<Service>(value: NoInfer<Service>, service?: TypeArgument<Service>): this {
    this.#instances.set(typeOf(service), value);
    return this;
  }

  get<Service>(service?: TypeArgument<Service>): Service {
    return this.#resolve(typeOf(service), []) as Service;
  }

  #resolve(wanted: Type, dependants: readonly Type[]): unknown {
    if (this.#instances.has(wanted)) return this.#instances.get(wanted);
    const chain = [...dependants, wanted];
    const route = chain.map((type) => type.name).join(" -> ");
    if (dependants.includes(wanted)) throw new Error(`Circular dependency: ${route}`);
    const type = this.#classes.get(wanted) ?? wanted;
    if (type.kind !== "class") throw new Error(`Nothing is bound to ${wanted.name}: ${route}`);

    const parameters = type.constructors[0]?.parameters ?? [];
    const instance = type.construct(...parameters.map((each) => this.#resolve(each.type, chain)));
    this.#instances.set(wanted, instance);
    return instance;
  }
}
