import * as imported from 'react-dropzone-uploader'
import 'react-dropzone-uploader/dist/styles.css'
import { startLab } from '../component/lab'

// A CommonJS module's exports arrive as the default one.
startLab(imported.default.default ? imported.default : imported)
