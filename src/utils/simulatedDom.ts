/** happy-dom, in which apps run tests, has all of a browser's media APIs, but never ends a load from an object URL. */
export const isHappyDom = (): boolean => 'happyDOM' in globalThis

/** Servers and jsdom load no media, and say so by having no `decode`. */
export const loadsMedia = (): boolean => Boolean(globalThis.HTMLImageElement?.prototype.decode) && !isHappyDom()
