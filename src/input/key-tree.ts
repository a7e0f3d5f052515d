/** Values stored under sequences of keys. No sequence is the start of another: a new one replaces those in its way. */
export class KeyTree<Key, Value> {
  readonly #branches = new Map<Key, KeyTree<Key, Value> | { readonly value: Value }>();

  /** What follows `key`: more keys, a value, or nothing. */
  step(key: Key): KeyTree<Key, Value> | { readonly value: Value } | undefined {
    return this.#branches.get(key);
  }

  find(keys: readonly Key[]): KeyTree<Key, Value> | { readonly value: Value } | undefined {
    const next = this.step(keys[0]);
    if (keys.length === 1) return next;
    return next instanceof KeyTree ? next.find(keys.slice(1)) : undefined;
  }

  set([first, ...rest]: readonly Key[], value: Value): void {
    if (rest.length === 0) {
      this.#branches.set(first, { value });
      return;
    }
    const next = this.step(first);
    const subtree = next instanceof KeyTree ? next : new KeyTree<Key, Value>();
    subtree.set(rest, value);
    this.#branches.set(first, subtree);
  }

  /** Removes the sequence, and all that start with it. */
  delete([first, ...rest]: readonly Key[]): void {
    if (rest.length > 0) {
      const next = this.step(first);
      if (!(next instanceof KeyTree)) return;
      next.delete(rest);
      if (next.#branches.size > 0) return;
    }
    this.#branches.delete(first);
  }

  *entries(): Generator<[Key[], Value]> {
    for (const [key, next] of this.#branches) {
      if (next instanceof KeyTree) for (const [rest, value] of next.entries()) yield [[key, ...rest], value];
      else yield [[key], next.value];
    }
  }
}
