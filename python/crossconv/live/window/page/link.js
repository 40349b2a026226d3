// The connection to the instrument, and its state as this page knows it. visit.py has the protocol.

const SILENCE_MS = 2500;
const RETRY_MS = 500;

export class Link {
  /** @type {Map<string, any>} */ #state = new Map();
  /** @type {Map<string, ((value: any) => void)[]>} */ #watchers = new Map();
  /**
   * Our moves that the instrument has yet to confirm.
   * @type {Map<string, {count: number, value: number}>}
   */
  #ahead = new Map();
  /** @type {Set<string>} */ #held = new Set();
  /** @type {WebSocket | undefined} */ #socket;
  #moves = 0;
  #timer = 0;
  #layout = "";

  /** @returns {Promise<import("./types.js").Layout>} */
  async layout() {
    this.#layout = await (await fetch("layout.json")).text();
    return JSON.parse(this.#layout);
  }

  /** The key ":link" then tells "live", "lost", "ended" or "expired". */
  open() {
    const socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws")));
    this.#socket = socket;
    this.#moves = 0;
    socket.onmessage = (event) => this.#take(JSON.parse(event.data));
    socket.onclose = () => this.#lose("lost");
    this.#expectNews();
  }

  /** @param {string} key */
  get(key) {
    return this.#ahead.get(key)?.value ?? this.#state.get(key);
  }

  /** @param {string} key @param {(value: any) => void} show */
  watch(key, show) {
    this.#watchers.set(key, [...(this.#watchers.get(key) ?? []), show]);
  }

  /**
   * A number shows at once. A text is left for the instrument to judge.
   * @param {string} name
   * @param {number | string} value
   */
  set(name, value) {
    if (!this.send("set", name, value)) return;
    this.#moves += 1;
    if (typeof value === "number") {
      this.#ahead.set(name, { count: this.#moves, value });
      this.#announce(name);
    }
  }

  /**
   * A button or a key.
   * @param {string} name
   */
  press(name, value = 1) {
    if (this.#held.has(name)) return;
    this.#held.add(name);
    this.set(name, value);
  }

  /** @param {string} name */
  release(name) {
    if (this.#held.delete(name)) this.set(name, 0);
  }

  releaseAll() {
    for (const name of this.#held) this.release(name);
  }

  /**
   * Nothing is kept for later: a move that arrived seconds late would be a surprise.
   * @param {...(string | number)} message
   */
  send(...message) {
    if (this.get(":link") !== "live") return false;
    this.#socket?.send(JSON.stringify(message));
    return true;
  }

  /** @param {Record<string, any>} changes */
  #take(changes) {
    this.#expectNews();
    const keys = Object.keys(changes);
    for (const key of keys) this.#state.set(key, changes[key]);
    for (const [name, { count }] of this.#ahead) {
      if (count <= this.#state.get(":obeyed") && this.#ahead.delete(name)) keys.push(name);
    }
    for (const key of keys) this.#announce(key);
    if (changes[":ended"]) return this.#lose("ended");
    this.#become("live");
    this.send("seen");
  }

  #expectNews() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lose("lost"), SILENCE_MS);
  }

  /** @param {"lost" | "ended"} how */
  #lose(how) {
    clearTimeout(this.#timer);
    if (this.#socket) {
      this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
    }
    this.#become(how);
    this.#ahead.clear();
    for (const name of this.#held) {
      this.#state.set(name, 0); // as the instrument does
      this.#announce(name);
    }
    this.#held.clear();
    setTimeout(() => this.#mend(), RETRY_MS);
  }

  /** Asks over HTTP first: a failed socket tells no cause, and browsers delay the next one. */
  async #mend() {
    const giveUp = new AbortController();
    setTimeout(() => giveUp.abort(), SILENCE_MS);
    const answer = await fetch("layout.json", { signal: giveUp.signal }).catch(() => null);
    const layout = answer?.ok && (await answer.text().catch(() => ""));
    if (layout === this.#layout) return this.open();
    if (layout) return location.reload(); // other instruments play now
    if (answer?.status === 403) this.#become("expired");
    setTimeout(() => this.#mend(), RETRY_MS);
  }

  /** @param {string} status */
  #become(status) {
    if (this.get(":link") === status) return;
    this.#state.set(":link", status);
    this.#announce(":link");
  }

  /** @param {string} key */
  #announce(key) {
    for (const show of this.#watchers.get(key) ?? []) show(this.get(key));
  }
}
