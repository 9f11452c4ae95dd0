/** Office's colours for each theme. With "none", Office reports no theme, and with "missing" it cannot be asked. */
const THEMES = {
  light: [0xffffff, 0x000000, 0xffffff, 0x000000],
  dark: [0x262626, 0xf0f0f0, 0x363636, 0xf0f0f0],
  contrast: [0x000000, 0xffffff, 0x000000, 0xffffff],
};
const COLOURS = ["bodyBackground", "bodyForeground", "controlBackground", "controlForeground"];
const [SELECTION_CHANGED, OBJECT_MESSAGE] = [2, 33];

/** The add-in's page. It is served as another site, so that it has a thread of its own. */
export class Frame {
  #listener = ({ source, data }) => {
    if (source === this.element.contentWindow) this.#receive(data);
  };

  constructor(session, element, path) {
    const other = { "127.0.0.1": "localhost", localhost: "127.0.0.1" }[location.hostname];
    this.url = new URL(path, location.href);
    this.url.hostname = other ?? location.hostname;
    this.session = session;
    this.element = element;
    addEventListener("message", this.#listener);
  }

  /** An empty page of the same site keeps the frame's process, with the scripts that it compiled. */
  async close() {
    removeEventListener("message", this.#listener);
    this.session.frame = undefined;
    this.show(true);
    this.element.blur();
    this.element.src = new URL("/empty", this.url);
    await new Promise((done) => this.element.addEventListener("load", done, { once: true }));
  }

  /** Loads the add-in afresh. What office.js asks for without waiting travels in the address. */
  load() {
    const { options, book } = this.session;
    const colours = THEMES[options.theme]?.map((colour, i) => [`${COLOURS[i]}Color`, colour]);
    const theme = colours && Object.fromEntries(colours);
    const context = {
      sets: options.sets,
      settings: [...book.settings],
      theme,
      language: book.setup.language,
      lacksThemes: options.theme === "missing",
    };
    this.url.search = `run=${crypto.randomUUID()}`;
    this.url.hash = encodeURIComponent(JSON.stringify(context));
    this.element.src = this.url;
  }

  show(isShown) {
    this.element.parentElement.hidden = !isShown;
  }

  #post(message) {
    this.element.contentWindow.postMessage({ ...message, run: this.url.search }, "*");
  }

  send(messages) {
    this.#post({ event: OBJECT_MESSAGE, messages });
  }

  sendSelectionChanged() {
    this.#post({ event: SELECTION_CHANGED, messages: [] });
  }

  async #receive({ run, id, request, settings, fault }) {
    if (run !== this.url.search) return;
    if (settings) this.session.saveSettings(settings);
    if (fault) this.session.fault(fault);
    if (!request) return;
    const reply = await this.session.answer(request);
    if (run === this.url.search) this.#post({ id, reply });
  }
}
