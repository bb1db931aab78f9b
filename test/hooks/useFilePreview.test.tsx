import { renderHook, waitFor } from '@testing-library/react'
import { useFilePreview } from 'machine-dropzone'
import { expect, test } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { makeFile, trackObjectUrls } from './helpers'

const none = { previewUrl: null, isLoading: false }

function renderPreview(initialProps) {
  const renders = []
  const usePreview = ({ file, ...options }) => {
    const preview = useFilePreview(file, options)
    renders.push([file, preview.previewUrl])
    return preview
  }
  return { ...renderHook(usePreview, { initialProps }), renders }
}

describeBothModes('useFilePreview', () => {
  test("holds one URL at a time, never shows the last file's, and revokes it on unmount", () => {
    const live = trackObjectUrls()
    const [first, second] = [makeFile('a.png', 1, 'image/png'), makeFile('b.mp4', 2, 'video/mp4')]
    const { result, rerender, unmount, renders } = renderPreview({ file: first })
    const firstUrl = result.current.previewUrl
    expect(live.get(firstUrl)).toBe(first)
    rerender({ file: second })
    expect([...live.keys()]).toEqual([result.current.previewUrl])
    expect(live.get(result.current.previewUrl)).toBe(second)
    expect(renders.filter(([file, url]) => file === second && url === firstUrl)).toEqual([])
    unmount()
    expect(live.size).toBe(0)
  })

  test('gives nothing without a file, or while disabled', () => {
    const live = trackObjectUrls()
    const file = makeFile('a.png')
    const { result, rerender } = renderPreview({ file: null })
    expect(result.current).toEqual(none)
    rerender({ file })
    rerender({ file, enabled: false })
    expect([result.current, live.size]).toEqual([none, 0])
  })

  test.each([
    ['a.pdf', '', 'application/pdf'],
    ['a.pdf', 'text/html', 'text/plain'],
    ['a.html', '', 'text/plain'],
    ['a.xhtml', 'application/xhtml+xml', 'application/octet-stream'],
    ['a', 'image/x+xml', 'application/octet-stream'],
    ['a', 'image/png;,text/html', 'image/png'],
    ['a', '', 'application/octet-stream'],
  ])('%s typed "%s" is served as %s, which runs no script', (name, type, served) => {
    const live = trackObjectUrls()
    const { result } = renderPreview({ file: makeFile(name, 1, type) })
    expect(live.get(result.current.previewUrl).type).toBe(served)
  })

  test('an SVG loads into a data URL', async () => {
    const { result } = renderPreview({ file: makeFile('a.svg', 1) })
    expect(result.current).toEqual({ previewUrl: null, isLoading: true })
    await waitFor(() =>
      expect(result.current).toEqual({ previewUrl: 'data:image/svg+xml;base64,eA==', isLoading: false }),
    )
  })
})
