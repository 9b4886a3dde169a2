const MOST_REMEMBERED = 256;

/** Keeps what `make` gives for recent keys, because a copied formula asks for one pattern again and again. */
export function remembered<Made>(make: (key: string) => Made): (key: string) => Made {
  const known = new Map<string, Made>();
  return (key) => {
    if (!known.has(key)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(key, make(key));
    }
    return known.get(key) as Made;
  };
}

/** Keeps what `read` gives for an object as long as that lives, however many others refer to it. */
export function onceEach<Key extends object, T>(read: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, read(key));
    return known.get(key) as T;
  };
}
