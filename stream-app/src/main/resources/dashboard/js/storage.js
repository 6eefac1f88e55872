// What the browser remembers. The page works without it, as it must where storage is full or forbidden.

function store(area) {
  const unsaved = new Map();
  return {
    read(key) {
      if (unsaved.has(key)) return JSON.parse(unsaved.get(key));
      try {
        return JSON.parse(window[area].getItem(`shoal.v1.${key}`));
      } catch {
        return null;
      }
    },
    write(key, value) {
      try {
        window[area].setItem(`shoal.v1.${key}`, JSON.stringify(value));
        unsaved.delete(key);
      } catch {
        // The value then lasts until the page is left.
        unsaved.set(key, JSON.stringify(value));
      }
    },
  };
}

export const lasting = store("localStorage");

export const thisTab = store("sessionStorage");
