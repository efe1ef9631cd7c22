import { AddrulesError, StaleError } from '../base/errors.js';
import { loadSummaries, saveSummaries } from '../disk/summary-cache.js';
import { saveSurvey, Survey, SurveyOutdated } from '../disk/survey.js';
import { ProjectFiles } from '../snapshot/project-files.js';
import { USUAL_GROUP_FOLDER } from '../snapshot/read-ahead.js';
import { hasAllGroups, loadSnapshot } from '../snapshot/snapshot.js';
import { configOf, openProject, type Project, type Site } from './project.js';

/** Reads the whole project, and leaves a survey for later runs on parts of it. */
export function openAndSurvey(site: Site): Project {
  const started = Date.now();
  return openProject(site, (walk) => saveSurvey(site.root, walk, started));
}

/** Does work that needs only part of the project. Undefined if that takes a full scan after all. */
export function withSurvey<T>(site: Site, mayCache: boolean, work: (project: Project) => T): T | undefined {
  const survey = Survey.open(site.root);
  if (!survey) return undefined;
  const assets = survey.index();
  const files = new ProjectFiles(survey.source());
  const summaries = loadSummaries(site.root, 'disk');
  const attempt = (): T | AddrulesError | undefined => {
    try {
      const snapshot = loadSnapshot(files, assets, summaries);
      // A group that is not found may be one that another writer has just created. The full scan allows for that.
      return hasAllGroups(snapshot) ? work({ root: site.root, snapshot, config: configOf(site, snapshot) }) : undefined;
    } catch (error) {
      if (error instanceof AddrulesError) return error;
      throw error;
    }
  };
  try {
    // The run that made the survey may have gone on to create groups here.
    assets.beneath(USUAL_GROUP_FOLDER);
    const first = attempt();
    const outcome = survey.confirm(assets) ? first : attempt();
    if (outcome instanceof AddrulesError) throw outcome;
    if (mayCache) saveSummaries(site.root, 'disk', summaries);
    return outcome;
  } catch (error) {
    if (error instanceof SurveyOutdated || error instanceof StaleError) return undefined;
    throw error;
  }
}
