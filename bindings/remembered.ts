const MOST_REMEMBERED = 256;

/** Keeps what `make` gives for recent keys, because a copied formula asks for one pattern again and again. */
export function remembered<Made, Key = string>(make: (key: Key) => Made, most = MOST_REMEMBERED): (key: Key) => Made {
  const known = new Map<Key, Made>();
  return (key) => {
    if (!known.has(key)) {
      if (known.size === most) known.clear();
      known.set(key, make(key));
    }
    return known.get(key) as Made;
  };
}

/** The same for every key. A file may point to one large style from a million places. */
export const remembering = <Key, Made>(make: (key: Key) => Made): ((key: Key) => Made) => remembered(make, Infinity);

/** Keeps what `read` gives for an object as long as that lives, however many others refer to it. */
export function onceEach<Key extends object, T>(read: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, read(key));
    return known.get(key) as T;
  };
}
