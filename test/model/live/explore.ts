import { isBusy, Sandbox } from './Sandbox'

/** In moves. A failure is told as the moves of its run, so runs are kept readable. */
const LONGEST_RUN = 100

/** Everything that could happen next. A command is tried in every state, whether or not it should do anything. */
function movesOf(box, plan) {
  const { uploader, world, options } = box
  const isResumable = plan.options.resumable
  const moves = {
    'upload all': uploader.upload,
    'cancel all': uploader.cancelAll,
    'retry all': uploader.retryAll,
    clear: uploader.clear,
  }
  const left = plan.files - box.added
  const add = (count) => () => uploader.addFiles(Array.from({ length: count }, () => box.createFile()))
  for (let count = 1; count <= left; count++) moves[`add ${count}`] = add(count)
  if (left > 0) moves['add a wrong type'] = () => uploader.addFiles([box.createFile('wrong.exe')])
  if (isResumable) moves[world.isOnline ? 'network goes' : 'network returns'] = () => world.setOnline(!world.isOnline)
  if (box.files.some(({ meta }) => meta.phase === 'offline')) moves['network is tried'] = () => box.probeNetwork()

  for (const [index, file] of box.files.entries()) {
    const { phase } = file.meta
    const request = box.requestOf(file)
    const own = {
      cancel: file.cancel,
      restart: file.restart,
      remove: file.remove,
      pause: isResumable && file.pause,
      resume: isResumable && file.resume,
      passes: box.validations.has(file) && (() => box.answerValidation(file, true)),
      'is refused': box.validations.has(file) && (() => box.answerValidation(file, false)),
      'is edited': phase === 'editing' && (() => box.answerEdit(file, 'edit_applied')),
      'is removed in the editor': phase === 'editing' && (() => box.answerEdit(file, 'edit_cancelled')),
      'is processed': phase === 'processing' && (() => box.answerProcess(file, true)),
      'fails its process': phase === 'processing' && (() => box.answerProcess(file, false)),
      succeeds: request?.succeed,
      'gets 400': request && (() => box.fail(request, 400)),
      drops: request && (() => box.fail(request)),
      stalls: options.stallTimeout && phase === 'sending' && (() => box.stall(file)),
      'is due': phase === 'retry_wait' && (() => box.endRetryWait(file)),
    }
    for (const [name, move] of Object.entries(own)) if (move) moves[`#${index + 1} ${name}`] = move
  }
  return moves
}

/** Tried last, since no run can come back from one. */
const isOneWay = (move) => /add|remove|clear|edited|passes|refused/.test(move)

/** Moves that get the work done. Cancelling or removing would settle anything, so they do not count. */
const isProgress = (move) => /edited|passes|succeeds|processed|is due|resume|network returns/.test(move)

/** A live run that knows its state: all that the actors hold and that bears on what happens next. */
class Run {
  constructor(plan) {
    this.plan = plan
    this.box = new Sandbox(plan.options)
  }

  get key() {
    const { files, line, added, world, uploader } = this.box
    const describe = (file) => {
      const { value, context } = file.actorRef.getSnapshot()
      const { status } = file.meta
      const hasCheckpoint = this.box.hasCheckpoint(file)
      // A restart resets the failures, and only a file in preparation has yet to start.
      const memory = status === 'preparing' ? context.startWhenReady : isBusy(file) && context.failures
      const { replaces } = uploader.actorRef.getSnapshot().context.list.entries.get(context.id)
      const replaced = files.findIndex(({ meta }) => meta.id === replaces)
      return [
        value,
        memory,
        hasCheckpoint,
        this.box.isUnprocessed(file),
        replaced,
        line.indexOf(file),
        uploader.getFiles().indexOf(file),
      ]
    }
    return JSON.stringify([uploader.actorRef.getSnapshot().value, added, world.isOnline, files.map(describe)])
  }

  async make(move) {
    movesOf(this.box, this.plan)[move]()
    await this.box.rest()
  }

  end() {
    return this.box.destroy().finally(() => this.box.world.restore())
  }
}

/** The fewest moves from one state to another that satisfies `isGoal`, along the edges known so far. */
function routeFrom(start, isGoal, mayTake = () => true) {
  const routes = new Map([[start, []]])
  for (const [state, route] of routes) {
    if (isGoal(state)) return route
    for (const [move, next] of state.edges) if (!routes.has(next) && mayTake(move)) routes.set(next, [...route, move])
  }
  return undefined
}

/**
 * Makes every move in every reachable state. Live actors cannot be copied, so a run goes on for as long as it can reach
 * an untried move, and the next run replays its way to one. A replayed move must lead where it did before, which
 * shows up states that were merged wrongly.
 */
export async function explore(plan) {
  const states = new Map()
  const hasUntried = (state) => state.untried.length > 0
  const stateOf = (run, history) => {
    const { key } = run
    if (!states.has(key)) {
      const isSettled = run.box.uploader.getSnapshot().state !== 'busy'
      states.set(key, {
        key,
        history,
        isSettled,
        untried: Object.keys(movesOf(run.box, plan)).sort((a, b) => isOneWay(b) - isOneWay(a)),
        edges: new Map(),
      })
    }
    return states.get(key)
  }

  for (let goal; states.size === 0 || (goal = [...states.values()].find(hasUntried));) {
    const run = new Run(plan)
    const made = []
    try {
      let state = stateOf(run, [])
      const route = [...(goal?.history ?? [])]
      while (route.length > 0 || (made.length < LONGEST_RUN && hasUntried(state))) {
        const move = route.shift() ?? state.untried.pop()
        made.push(move)
        await run.make(move)
        const next = stateOf(run, [...state.history, move])
        if ((state.edges.get(move) ?? next) !== next) throw new Error(`"${move}" has two results in ${state.key}`)
        state.edges.set(move, next)
        state = next
        if (route.length === 0 && made.length < LONGEST_RUN) route.push(...(routeFrom(state, hasUntried) ?? []))
      }
    } catch (error) {
      run.box.world.restore()
      throw new Error(`${error.message}\nafter: ${made.join(', ')}`, { cause: error })
    }
    await run.end()
  }

  const all = [...states.values()]
  const stuck = all.find((state) => !routeFrom(state, ({ isSettled }) => isSettled, isProgress))
  if (stuck) throw new Error(`Broken: a settled state can be reached\nafter: ${stuck.history.join(', ')}`)
  return { states: all.length, moves: all.reduce((sum, { edges }) => sum + edges.size, 0) }
}
