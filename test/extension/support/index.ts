export { Editor, openEditor, type EditorOptions } from './editor';
export { copySample, removeFolder, ROOT, temporaryFolder, writeFiles } from './paths';
