import { StrictMode, type ReactElement } from 'react'
import { createRoot } from 'react-dom/client'
import { Page } from '../Page'
import { ServerSwitches } from '../ServerSwitches'
import { ClaimForm, type Claim } from './ClaimForm'
import './claim.css'

const NEW_CLAIM: Claim = { title: '', photos: [], report: [] }
const INFECTED_SAMPLE = `data:text/plain,${encodeURIComponent('The demo refuses any file that says DEMO-VIRUS.')}`

const id = new URLSearchParams(location.search).get('id')
const address = `/claims/${encodeURIComponent(id ?? '')}`

async function load(): Promise<Claim | undefined> {
  if (!id) return NEW_CLAIM
  const reply = await fetch(address)
  return reply.ok ? reply.json() : undefined
}

async function save(claim: Claim): Promise<void> {
  const reply = await fetch(address, { method: 'POST', body: JSON.stringify(claim) })
  if (!reply.ok) {
    alert('The claim was not saved. Try again.')
    throw new Error(`The server answered ${reply.status}.`)
  }
  location.assign(`?id=${(await reply.json()).id}`)
}

function ClaimPage({ saved }: { saved: Claim | undefined }): ReactElement {
  return (
    <Page
      title={id ? 'Edit a saved claim' : 'An insurance claim'}
      intro="Two dropzones as fields of React Hook Form. Reload at any moment: the draft comes back, and the scan goes on."
    >
      <div className="card stack claim">
        {saved ? (
          <ClaimForm draftKey={`claim-${id ?? 'new'}`} saved={saved} save={save} />
        ) : (
          <p>There is no such claim. The demo forgets its claims when it stops.</p>
        )}
        <ServerSwitches />
      </div>
      <p className="muted">
        <span>The server scans the report. To see it refused, add </span>
        <a href={INFECTED_SAMPLE} download="infected.txt">
          this sample
        </a>
      </p>
      {id && <a href="?">Start a new claim</a>}
    </Page>
  )
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <ClaimPage saved={await load()} />
  </StrictMode>,
)
