// Runs `sweep` as it would run eight days from now.
import { createApp } from './app'

const AHEAD = 8 * 24 * 60 * 60 * 1000

const { now } = Date
Date.now = () => now() + AHEAD
await createApp(JSON.parse(process.argv[2]!), { systemClockOffset: -AHEAD }).sweep()
