import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import 'machine-dropzone/styles.css'
import { Page } from '../Page'
import { Wizard } from './Wizard'
import './wizard.css'

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Page
      title="A dropzone inside your own machine"
      intro="This form is an XState machine that invokes the dropzone. Its files last through Back and Next, and nothing is uploaded until you press Send."
    >
      <Wizard />
    </Page>
  </StrictMode>,
)
