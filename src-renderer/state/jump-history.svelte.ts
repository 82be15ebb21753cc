const MOST_JUMPS = 100;

/** The places that the editor has jumped from, as a browser keeps its pages. */
export class JumpHistory<Place> {
  #back = $state.raw<Place[]>([]);
  #forward = $state.raw<Place[]>([]);

  canGo(direction: 1 | -1): boolean {
    return (direction < 0 ? this.#back : this.#forward).length > 0;
  }

  leave(place: Place): void {
    this.#back = [...this.#back, place].slice(-MOST_JUMPS);
    this.#forward = [];
  }

  /** The place to go to. `here` becomes the first place in the other direction. */
  go(direction: 1 | -1, here: Place | null): Place | undefined {
    const [from, to] = direction < 0 ? [this.#back, this.#forward] : [this.#forward, this.#back];
    if (from.length === 0) return undefined;
    const [shorter, longer] = [from.slice(0, -1), here ? [...to, here] : to];
    [this.#back, this.#forward] = direction < 0 ? [shorter, longer] : [longer, shorter];
    return from.at(-1);
  }

  /** Changes every place, and drops those for which `change` gives null. */
  rewrite(change: (place: Place) => Place | null): void {
    const rewritten = (places: Place[]): Place[] => places.flatMap((place) => change(place) ?? []);
    [this.#back, this.#forward] = [rewritten(this.#back), rewritten(this.#forward)];
  }
}
