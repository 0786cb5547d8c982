import type { ReactElement } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { useApi } from './api/hooks.js';
import { login } from './api/key.js';
import { AuditPage } from './audit/audit-page.js';
import { ConsortiumPage } from './consortium/consortium-page.js';
import { ImportPage } from './files/import-page.js';
import { FirmPage } from './firm/firm-page.js';
import { InvitationPage } from './invitations/invitation-page.js';
import { KeysPage } from './keys/keys-page.js';
import { ScenarioListPage } from './scenario/scenario-list-page.js';
import { ScenarioPage } from './scenario/scenario-page.js';
import { Shell } from './session/shell.js';
import { SignInPage } from './session/sign-in-page.js';
import { useViewer, ViewerContext, ViewerQuery } from './session/viewer.js';
import { StartPage } from './start/start-page.js';
import { Loaded } from './ui/loaded.js';
import { NotFound } from './ui/not-found.js';

export function App(): ReactElement {
  const { key } = login.use();
  const isInvitation = useLocation()[0] === '/invitation';
  if (key && !isInvitation) return <SignedIn key={key} />;
  return <Shell>{isInvitation ? <InvitationPage /> : <SignInPage />}</Shell>;
}

function SignedIn(): ReactElement {
  const query = useApi(ViewerQuery, {});
  return (
    <ViewerContext.Provider value={query.data?.viewer ?? null}>
      <Shell>
        <Loaded query={query}>{() => <Pages />}</Loaded>
      </Shell>
    </ViewerContext.Provider>
  );
}

function Pages(): ReactElement {
  const { role, canCreate } = useViewer();
  if (role === 'FIRM') return <FirmPage />;
  return (
    <Switch>
      <Route path="/" component={ScenarioListPage} />
      {canCreate && <Route path="/start" component={StartPage} />}
      {canCreate && <Route path="/import" component={ImportPage} />}
      {role === 'ADMIN' && <Route path="/keys" component={KeysPage} />}
      {role === 'ADMIN' && <Route path="/audit" component={AuditPage} />}
      <Route path="/scenarios/:id/*?">{({ id }) => <ScenarioPage key={id} id={id} />}</Route>
      <Route path="/consortia/:id/*?">{({ id }) => <ConsortiumPage key={id} id={id} />}</Route>
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}
