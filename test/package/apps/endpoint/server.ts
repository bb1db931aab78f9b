import express from 'express'
import { app } from './recipe'

// What the guide leaves to the reader.
Object.assign(globalThis, { userIdOf: () => 'ada', upsertPhoto: (_id: string, album: string) => album.length })

app.post('/upload', (request, response) => void request.resume().on('end', () => response.end()))
app.use(express.static('dist'))
app.listen(Number(process.env.PORT), '127.0.0.1', () => console.log(`http://127.0.0.1:${process.env.PORT}`))
