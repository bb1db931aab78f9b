import type { Tab } from './Tab'

/** Calls the image helpers on a page that has `window.library`. */
export function handleImages(page: Tab) {
  /** `script` runs in the page. */
  function withFile(bytes: Uint8Array | string, name: string, script: (file: File, given) => unknown, given = {}) {
    const content = `Uint8Array.from(atob('${Buffer.from(bytes).toString('base64')}'), (c) => c.charCodeAt(0))`
    return page.evaluate(
      `(${script})(new File([${content}], '${name}', { lastModified: 7 }), ${JSON.stringify(given)})`,
    )
  }

  async function compressInPage(file, given) {
    // Chromium's driver takes the `code` of an error for its own.
    const result = await window.library
      .compressImage(given)(file)
      .catch(({ message }) => Promise.reject(new Error(message)))
    const { name, type, size, lastModified } = result
    const content = btoa(
      Array.from(new Uint8Array(await result.arrayBuffer()), (code) => String.fromCharCode(code)).join(''),
    )
    return { name, type, size, lastModified, content, kept: result === file, url: URL.createObjectURL(result) }
  }

  async function measureInPage(file, given) {
    const result = await window.library.imageDimensions(given)(file, new AbortController())
    return [result ?? []].flat().map(({ message }) => message)
  }

  return {
    withFile,
    async compress(bytes, name, settings?) {
      const { content, ...facts } = await withFile(bytes, name, compressInPage, settings)
      return { ...facts, bytes: Buffer.from(content, 'base64') }
    },
    measure: (bytes, name, limits) => withFile(bytes, name, measureInPage, limits),
  }
}

// These run in the page.

/** Counts in `decoded` what is given to the decoder, which then fails, so that no test takes a gigabyte. */
export function watchDecoding(): void {
  window.decoded = 0
  window.createImageBitmap = () => Promise.reject(window.decoded++)
}

/** As on a phone whose browser draws nothing on a larger canvas, and reports no error. */
export function limitCanvas(pixels: number): void {
  for (const method of ['drawImage', 'fillRect']) {
    const draw = CanvasRenderingContext2D.prototype[method]
    CanvasRenderingContext2D.prototype[method] = function (...given) {
      if (this.canvas.width * this.canvas.height <= pixels) draw.apply(this, given)
    }
  }
}

export function forbidBlobImages(): void {
  const policy = { httpEquiv: 'Content-Security-Policy', content: "img-src 'self'" }
  document.head.append(Object.assign(document.createElement('meta'), policy))
}

/** Sets `shown` to a promise of the milliseconds from the next pick until the page has these words. */
export function timeUntilShown(words: string): void {
  let start: number
  addEventListener('change', () => (start = performance.now()), true)
  window.shown = new Promise((resolve) => {
    const look = () => document.getElementById('root').textContent.includes(words) && resolve(performance.now() - start)
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true })
  })
}
