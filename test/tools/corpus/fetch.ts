import { CORPUS, corpusFolder, type CorpusName } from './packages';

for (const name of Object.keys(CORPUS) as CorpusName[]) console.log(corpusFolder(name));
