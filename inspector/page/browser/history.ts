// Back and Forward bring back a view as it was left: where it was scrolled to, and what "Show more" had added.

const MOST_KEPT = 30;

interface Visit {
  readonly hash: string;
  readonly content: HTMLElement;
  scrollTop: number;
}

/** Gives the function that fills `pane` for the current entry of the history. It tells whether that is new. */
export function keepVisits(pane: HTMLElement, render: () => HTMLElement): () => boolean {
  const visits = new Map<unknown, Visit>();
  let current: Visit | undefined;
  return () => {
    if (current) current.scrollTop = pane.scrollTop;
    const id: unknown = history.state ?? `${Date.now()} ${Math.random()}`;
    const kept = visits.get(id);
    const isNew = kept?.hash !== location.hash;
    current = isNew ? { hash: location.hash, content: render(), scrollTop: 0 } : kept;
    if (history.state === null) history.replaceState(id, "");
    visits.delete(id);
    visits.set(id, current);
    if (visits.size > MOST_KEPT) visits.delete(visits.keys().next().value);
    pane.replaceChildren(current.content);
    pane.scrollTop = current.scrollTop;
    return isNew;
  };
}
