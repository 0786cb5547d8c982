interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export async function allPages<Node>(
  loadPage: (after: string | null) => Promise<Page<Node>>,
): Promise<Node[]> {
  let page = await loadPage(null);
  const nodes = [...page.nodes];
  while (page.pageInfo.hasNextPage) {
    page = await loadPage(page.pageInfo.endCursor);
    nodes.push(...page.nodes);
  }
  return nodes;
}
