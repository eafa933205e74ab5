export const GRAPH_ARGUMENT_HELP =
  'a graph file, a PNG that holds one, gallery:NAME, a share link, or - for standard input';
