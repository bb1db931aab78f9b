/**
 * Runs in the page. The label's text has no element of its own, unless a translator has put a `<font>` in its place.
 * The box is that of its letters, and `lineBottom` is where its last line ends.
 */
export function measurePrompt(label) {
  const text = [...label.childNodes].find(({ nodeName }) => nodeName === '#text' || nodeName === 'FONT')
  const range = new Range()
  range.selectNode(text)
  const { x, y, width, height, bottom } = range.getBoundingClientRect()
  const { fontSize, lineHeight } = getComputedStyle(text.nodeName === 'FONT' ? text : label)
  const isInSight = document.elementFromPoint(x + width / 2, y + height / 2)?.closest('label, .dzu-limits') === label
  const leading = parseFloat(lineHeight) - range.getClientRects()[0].height
  // Chromium puts whole pixels of it above the letters, and the rest below.
  const lineBottom = bottom + leading - Math.floor(leading / 2)
  return { y, width, height, lineBottom, fontSize, isInSight }
}
