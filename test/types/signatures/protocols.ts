import {
  attachCache,
  cacheStatistics,
  conform,
  type Conformance,
  conformanceFor,
  conformanceOf,
} from "typeglass";
import { conformers, conforms, type Image, loadWitness, onImageLoad, shareCache, type Type } from "typeglass";
import { verifyCache, witness, witnessFor } from "typeglass";
import { typeIs } from "./same.js";

interface Shape {
  area(): number;
}
interface Show<Self> {
  show(value: Self): string;
}
declare const value: unknown;

if (conforms<Shape>(value)) typeIs<Shape>()(value);
typeIs<Type<Shape>[]>()(conformers<Shape>());

conform<Show<Date>>({ show: (date) => date.toISOString() });
conform(<T>(item: Show<T>): Show<T[]> => ({ show: (list) => list.map((each) => item.show(each)).join() }));
// @ts-expect-error The witness must implement the protocol.
conform<Show<Date>>({ show: () => 1 });
// @ts-expect-error So must a class that is named as a conformer.
conform<Shape, Date>();

typeIs<Show<Date> | undefined>()(witness<Show<Date>>());
typeIs<Show<unknown> | undefined>()(witnessFor<Show<unknown>>(value));
typeIs<Promise<Show<Date> | undefined>>()(loadWitness<Show<Date>>());
typeIs<(Conformance | undefined)[]>()([conformanceOf<Show<Date>>(), conformanceFor<Shape>(value)]);

typeIs<() => void>()(onImageLoad((image) => typeIs<Image>()(image)));
typeIs<number>()(cacheStatistics().hits);
typeIs<SharedArrayBuffer>()(shareCache());
// @ts-expect-error Threads cannot share a plain buffer.
attachCache(new ArrayBuffer(0));
typeIs<number>()(verifyCache());
