export interface Store {
  read(key: string): string;
}

export class Clock {
  now = 7;
}

export class Scheduler {
  constructor(readonly clock: Clock) {}
}

/** @reflect */
class Unexported {
  id = 1;
}

export class Service {
  constructor(
    readonly store: Store,
    readonly scheduler: Scheduler,
    readonly unexported: Unexported,
  ) {}
}
