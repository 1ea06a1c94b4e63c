// Keeps what the user has typed across a reload, in the tab's own storage.
//
// A draft belongs to one lexer and one sample. So it outlasts a change of the rules, but a page
// that was written again with another sample shows that sample.

class Draft {
  #key;

  /** `current` gives what is to be kept, or `undefined` if nothing differs from the sample. */
  constructor({ name, sampleId, readsBytes }, current) {
    this.#key = JSON.stringify(["lexgen report", location.pathname, name, sampleId, readsBytes]);
    addEventListener("pagehide", () => this.#save(current()));
    addEventListener("beforeunload", (event) => {
      // The browser then asks before it leaves the page.
      if (!this.#save(current())) event.preventDefault();
    });
  }

  load() {
    try {
      return JSON.parse(sessionStorage.getItem(this.#key));
    } catch {
      return null;
    }
  }

  /** Gives whether nothing will be lost. The storage may be full, or switched off. */
  #save(draft) {
    try {
      sessionStorage.removeItem(this.#key);
      if (draft) sessionStorage.setItem(this.#key, JSON.stringify(draft));
      return true;
    } catch {
      return !draft;
    }
  }
}
