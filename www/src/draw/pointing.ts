/** The word whose box, arc or label an event's target is part of. */
export function wordOf(target: EventTarget | null): number | undefined {
  const element =
    target instanceof Element
      ? target.closest<SVGElement>("[data-word]")
      : null;
  return element ? Number(element.dataset.word) : undefined;
}
