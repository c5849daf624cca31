import type { ReactNode } from "react";
import { TableDownloads } from "@/components/ui/download";
import { Figure } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { numeric, Table } from "@/components/ui/table";
import type { Methodology } from "@/lib/methodology/schema";
import { againstBenchmark, describeBenchmark, type Benchmark } from "@/lib/publication/analysis/benchmark";
import type { PeriodPerformance } from "@/lib/publication/analysis/performance";

interface BenchmarkPanelProps {
  readonly index: Methodology;
  readonly benchmark: Benchmark;
  readonly periods: readonly PeriodPerformance[];
}

export function BenchmarkPanel({ index, benchmark, periods }: BenchmarkPanelProps): ReactNode {
  return (
    <Panel
      flush
      title="Against its benchmark"
      note={describeBenchmark(benchmark, index)}
      actions={<TableDownloads label="Benchmark" href={`/api/v1/indices/${index.ticker}/benchmark`} />}
    >
      <Table
        label="Returns against the benchmark"
        head={["Period", ...[index.ticker, benchmark.name, "Difference"].map(numeric)]}
      >
        {againstBenchmark(periods, benchmark).map((one) => (
          <tr key={one.period}>
            <th scope="row">
              {one.period}
              {one.backTested && <span className="text-xs text-muted max-sm:block sm:ml-2">back-tested</span>}
            </th>
            {[one.return, one.benchmarkReturn, one.difference].map((value, at) => (
              <td key={at} className="text-right">
                <Figure value={value} percent signed={at === 2} />
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </Panel>
  );
}
