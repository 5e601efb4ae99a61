import { conformers, witness } from "typeglass";
/** @protocol */
interface Command {
  run(): string;
}
/** @protocol */
interface Show<Self> {
  show(value: Self): string;
}
export const commands = () => conformers<Command>().map((type) => type.construct().run());
export const show = (date: Date) => witness<Show<Date>>()?.show(date);
