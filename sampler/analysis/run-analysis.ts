// Runs one analysis from its request to its result.
import type { Engine } from '../engine/engine';
import { RESULT_FORMAT, type Result, type Warning } from '../result/result';
import type { Analysis, AnalysisControl, AnalysisRequest } from './analysis';
import { reportPriors } from './checks/priors';
import { reportChecks } from './checks/report-checks';
import { reportCloning } from './cloning/report-cloning';
import { fitModel, monitoredNodes } from './fit-model';
import { Fitter } from './fitting/fitter';
import { Pace } from './fitting/pace';
import { summariseAll } from './fitting/summaries';
import { pictureOf } from './model/picture';
import { dataRecord, nodeRecords } from './model/records';
import { subjectOf } from './model/subject';
import { planPrediction } from './prediction/plan';
import { reportPrediction } from './prediction/report-prediction';
import { judgeRun } from './trust/judge-run';
import { methodsOf } from './trust/methods';

/** Throws a UserError for a fault in the model, the data or the settings. */
export async function runAnalysis(
  engine: Engine,
  request: AnalysisRequest,
  control: AnalysisControl = {},
): Promise<Analysis> {
  const { settings, modelName, version } = request;
  const { seed, chains, warmup, thin } = settings;
  const subject = subjectOf(request);
  const plan = planPrediction(subject);
  const monitored = monitoredNodes(subject, plan);
  const pace = new Pace(control);
  const fitter = new Fitter(engine, request, pace);
  const warnings: Warning[] = [];
  const data = dataRecord(subject);

  const fits = await fitModel(subject, monitored, plan, fitter, warnings);
  pace.announce('Summarising');
  const draws = fits?.main.named(monitored) ?? { names: [], chains, length: 0, columns: [] };
  const summary = await summariseAll(draws, pace);
  const cloning =
    fits?.cloned && (await reportCloning(fits.cloned.cloner, fits.cloned.ladder, summary, data.observations, warnings));
  const predicted =
    plan && fits?.forPrediction.size
      ? await reportPrediction(subject, plan, fits.forPrediction, fitter, warnings)
      : undefined;
  const parts = {
    summary,
    ...(cloning && { cloning }),
    ...predicted?.fields,
    ...(fits && (await reportChecks(subject, fits.main, pace))),
    ...(fits && { priors: reportPriors(subject, monitored, fits.main) }),
  };

  const partial = pace.cancelled;
  const { verdict, warnings: all } = judgeRun({ subject, monitored, plan, fits, parts, notes: warnings, partial });
  const result: Result = {
    ...{ format: RESULT_FORMAT, verdict, partial, ...parts, warnings: all },
    methods: fits ? methodsOf(fits.main.fit.methods, settings, parts) : [],
    nodes: nodeRecords(subject, plan?.graph ?? subject.graph, [...monitored, ...(plan?.nodes ?? [])]),
    graph: pictureOf(subject),
    data,
    run: {
      ...{ version, model: modelName, seed, chains, warmup, iter: fits?.main.iter ?? 0, thin },
      ...(cloning && { clones: cloning.dcdiag.map(({ clones }): number => clones) }),
      settings: { ...settings },
    },
  };
  if (!partial) pace.allot(1)(1, { message: 'Done', phase: 'analysing' });
  return { result, draws, predictionDraws: predicted?.draws, checkpoint: fitter.checkpoint(!partial) };
}
