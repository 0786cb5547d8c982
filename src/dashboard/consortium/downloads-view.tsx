import type { ReactElement } from 'react';
import { counted } from '../format/numbers.js';
import { DownloadButton } from '../ui/action-button.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import type { ResultProps } from './consortium.js';

export function DownloadsView({ analysis: { id, members, isExhaustive } }: ResultProps): ReactElement {
  return (
    <>
      <Section
        title="The whole result"
        lead="These hold every firm’s figures. Send a member its own statement instead."
      >
        <div className="actions">
          <DownloadButton className="primary" path={`analyses/${id}.xlsx`}>
            Report (Excel)
          </DownloadButton>
          {isExhaustive && (
            <DownloadButton path={`analyses/${id}/coalitions.csv`}>
              {counted(2 ** members.length - 1, 'coalition')} (CSV)
            </DownloadButton>
          )}
        </div>
      </Section>
      <Section
        title="Statements"
        lead="Each has one firm’s share under the agreed method, and no other firm’s."
      >
        <Table
          label="Statements"
          rows={members}
          keyOf={({ firmId }) => firmId}
          nameOf={({ name }) => name}
          columns={[
            { heading: 'Firm', cell: ({ name }) => name },
            {
              heading: 'Download',
              kind: 'actions',
              cell: ({ firmId, name }) => (
                <>
                  <DownloadButton
                    className="quiet"
                    aria-label={`Excel statement for ${name}`}
                    path={`analyses/${id}/statements/${firmId}.xlsx`}
                  >
                    Excel
                  </DownloadButton>
                  <DownloadButton
                    className="quiet"
                    aria-label={`CSV statement for ${name}`}
                    path={`analyses/${id}/statements/${firmId}.csv`}
                  >
                    CSV
                  </DownloadButton>
                </>
              ),
            },
          ]}
        />
      </Section>
    </>
  );
}
