import { fireEvent, render, screen } from '@testing-library/react'
import { usePaste } from 'machine-dropzone'
import { useRef } from 'react'
import { expect, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { makeFile, namesOf } from './helpers'

function Listener({ name, ...options }) {
  const targetRef = useRef(null)
  usePaste({ ...options, ...(name && { targetRef }) })
  return name ? <button ref={targetRef}>{name}</button> : <textarea />
}

/** Returns whether the browser was left to do its own pasting. */
const paste = (target, names, types = ['Files']) =>
  fireEvent.paste(target, { clipboardData: { files: names.map((name) => makeFile(name)), types } })
const pasted = (onPaste) => onPaste.mock.calls.map(([files]) => namesOf(files))

describeBothModes('usePaste', () => {
  test('takes the accepted files from anywhere, and leaves other pastes alone', () => {
    const onPaste = vi.fn()
    render(<Listener onPaste={onPaste} accept={['image/*']} />)
    expect(paste(document, ['a.png', 'b.txt'])).toBe(false)
    expect(paste(document.body, ['b.txt'])).toBe(true)
    expect(paste(document.body, [], ['text/plain'])).toBe(true)
    expect(pasted(onPaste)).toEqual([['a.png']])
  })

  test('listens only while enabled and mounted, with the latest callback', () => {
    const [first, second] = [vi.fn(), vi.fn()]
    const { rerender, unmount } = render(<Listener onPaste={first} enabled={false} />)
    paste(document.body, ['off'])
    rerender(<Listener onPaste={first} />)
    rerender(<Listener onPaste={second} />)
    paste(document.body, ['on'])
    unmount()
    paste(document.body, ['gone'])
    expect([pasted(first), pasted(second)]).toEqual([[], [['on']]])
  })

  test('a field keeps text that comes with a picture of itself, but not a lone screenshot', () => {
    const onPaste = vi.fn()
    render(<Listener onPaste={onPaste} />)
    expect(paste(screen.getByRole('textbox'), ['cells.png'], ['text/plain', 'Files'])).toBe(true)
    paste(screen.getByRole('textbox'), ['screenshot.png'])
    expect(pasted(onPaste)).toEqual([['screenshot.png']])
  })

  test('one listener takes each paste: the focused target, or else the page-wide one', () => {
    const [page, left, right] = [vi.fn(), vi.fn(), vi.fn()]
    render([
      <Listener key="page" onPaste={page} />,
      <Listener key="left" name="left" onPaste={left} />,
      <Listener key="right" name="right" onPaste={right} />,
    ])
    paste(document.body, ['a'])
    paste(screen.getByText('left'), ['b'])
    screen.getByText('right').focus()
    paste(document.body, ['c'])
    expect([page, left, right].map(pasted)).toEqual([[['a']], [['b']], [['c']]])
  })
})
