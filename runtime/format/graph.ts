// Walks over graphs that may be cyclic and thousands of levels deep, so none of them recurses.

/** Everything reachable from `roots`, each once, nearest first. */
export function reachableFrom<Vertex>(
  roots: Iterable<Vertex>,
  edgesOf: (vertex: Vertex) => Iterable<Vertex>,
): Set<Vertex> {
  const found = new Set(roots);
  for (const vertex of found) for (const next of edgesOf(vertex)) found.add(next);
  return found;
}

/** Strongly connected components (Tarjan). Each comes after every component that it points to. */
export function componentsFrom<Vertex>(
  roots: Iterable<Vertex>,
  edgesOf: (vertex: Vertex) => Iterable<Vertex>,
): Vertex[][] {
  const components: Vertex[][] = [];
  const waiting: Vertex[] = [];
  // A vertex's place in `waiting`, or Infinity once its component is complete.
  const places = new Map<Vertex, number>();
  const path: { place: number; lowest: number; edges: Iterator<Vertex> }[] = [];
  const enter = (vertex: Vertex): void => {
    const place = waiting.push(vertex) - 1;
    places.set(vertex, place);
    path.push({ place, lowest: place, edges: edgesOf(vertex)[Symbol.iterator]() });
  };

  for (const root of roots) {
    if (!places.has(root)) enter(root);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const edge = step.edges.next();
      if (!edge.done) {
        const place = places.get(edge.value);
        if (place === undefined) enter(edge.value);
        else step.lowest = Math.min(step.lowest, place);
        continue;
      }
      path.pop();
      if (step.lowest < step.place) {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, step.lowest);
        continue;
      }
      const component = waiting.splice(step.place);
      for (const vertex of component) places.set(vertex, Infinity);
      components.push(component);
    }
  }
  return components;
}
