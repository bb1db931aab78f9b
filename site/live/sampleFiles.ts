let rounds = 0

async function drawHills(hue: number): Promise<Blob> {
  const canvas = new OffscreenCanvas(800, 600)
  const drawing = canvas.getContext('2d')!
  const disc = (color: string, x: number, y: number, radius: number): void => {
    drawing.fillStyle = color
    drawing.beginPath()
    drawing.arc(x, y, radius, 0, 2 * Math.PI)
    drawing.fill()
  }
  disc(`hsl(${hue} 85% 78%)`, 400, 300, 500)
  disc('#fff3c4', 530, 190, 80)
  disc(`hsl(${hue} 40% 48%)`, 640, 820, 460)
  disc(`hsl(${hue} 45% 32%)`, 140, 800, 460)
  return canvas.convertToBlob()
}

/** Two small files, which share a request, and a large one, which goes in parts. Each call gives new names. */
export async function sampleFiles(): Promise<File[]> {
  const round = ++rounds
  const rows = Array.from({ length: 400_000 }, (_, index) => `${index},${(index * 37) % 1000}\n`)
  return [
    new File([await drawHills(150 + round * 60)], `hills-${round}.png`, { type: 'image/png' }),
    new File(['Buy milk.\n'.repeat(2000)], `notes-${round}.txt`, { type: 'text/plain' }),
    new File([`number,value\n${rows.join('')}`], `survey-${round}.csv`, { type: 'text/csv' }),
  ]
}
