import { onTestFinished, vi } from 'vitest'

export const picture = (name = 'a.png') => new File([name], name, { type: 'image/png', lastModified: 1 })

/** jsdom loads no images, so no file would get a preview. This makes each one load, as 40 by 30 pixels. */
export function loadImagesAtOnce() {
  const { prototype } = HTMLImageElement
  const spies = [
    vi.spyOn(prototype, 'naturalWidth', 'get').mockReturnValue(40),
    vi.spyOn(prototype, 'naturalHeight', 'get').mockReturnValue(30),
    vi.spyOn(prototype, 'src', 'set').mockImplementation(function () {
      queueMicrotask(() => this.dispatchEvent(new Event('load')))
    }),
  ]
  prototype.decode = async () => {}
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore()
    delete prototype.decode
  })
}
