const { Architect } = require('@angular-devkit/architect');
const { WorkspaceNodeModulesArchitectHost } = require('@angular-devkit/architect/node');
const { json, logging, workspaces } = require('@angular-devkit/core');
const { NodeJsSyncHost } = require('@angular-devkit/core/node');

// Does what `ng test` does, and spares each set-up the 200 packages of the CLI.
async function main() {
  const host = workspaces.createWorkspaceHost(new NodeJsSyncHost());
  const { workspace } = await workspaces.readWorkspace(`${process.cwd()}/angular.json`, host);
  const registry = new json.schema.CoreSchemaRegistry();
  registry.addPostTransform(json.schema.transforms.addUndefinedDefaults);
  const architect = new Architect(
    new WorkspaceNodeModulesArchitectHost(workspace, process.cwd()),
    registry,
  );
  const logger = new logging.Logger('test');
  logger.subscribe(({ message }) => console.log(message));
  const run = await architect.scheduleTarget({ project: 'app', target: 'test' }, {}, { logger });
  process.exit((await run.lastOutput).success ? 0 : 1);
}
main();
