import { type KeyPath, keyPaths, type KeyPaths, type u8, type WritableKeyPath } from "typeglass";
import { typeIs, type User } from "./same.js";

interface Team {
  readonly lead: User;
  deputy?: User;
  parent: Team | null;
  size: u8;
  notes: unknown;
  at: readonly [number, string];
  since: Date;
  members: User[];
  [key: `x-${string}`]: string;
  greet(): void;
  onChange?: () => void;
}
declare const team: Team;
declare const namesOf: <Paths>(paths: Paths) => `${keyof Paths & (string | number)}`;

const paths = keyPaths<Team>();
typeIs<"lead" | "deputy" | "parent" | "size" | "notes" | "at" | "since" | "members">()(namesOf(paths));
typeIs<"0" | "1">()(namesOf(paths.at.paths));
typeIs<never[]>()([namesOf(paths.since.paths), namesOf(paths.members.paths), namesOf(paths.size.paths)]);

typeIs<KeyPath<Team, User>>()(paths.lead);
typeIs<WritableKeyPath<Team, string>>()(paths.lead.paths.name);
typeIs<WritableKeyPath<Team, User | undefined>>()(paths.deputy);
typeIs<KeyPath<Team, string | undefined>>()(paths.deputy.paths.name);
typeIs<number | undefined>()(paths.parent.paths.parent.paths.lead.paths.id.get(team));
typeIs<string>()(paths.at.paths[1].get(team));
paths.size.set(team, 3);
// @ts-expect-error It is readonly.
paths.lead.paths.id.set(team, 1);
// @ts-expect-error So is the tuple.
paths.at.paths[0].set(team, 1);
// @ts-expect-error There may be no deputy.
paths.deputy.paths.name.set(team, "");
// @ts-expect-error A name is a string.
paths.lead.paths.name.set(team, 1);
// @ts-expect-error The root is a Team.
paths.lead.paths.name.get(team.lead);

declare class Meter {
  protected ticks: number;
  get total(): number;
  unit: string;
}
typeIs<"total" | "unit">()(namesOf(keyPaths<Meter>()));
typeIs<KeyPath<Meter, number>>()(keyPaths<Meter>().total);

type Either = { id: string; a: 1 } | { readonly id: number };
declare const ofEither: KeyPaths<Either>;
typeIs<"id">()(namesOf(ofEither));
typeIs<KeyPath<Either, string | number>>()(ofEither.id);
