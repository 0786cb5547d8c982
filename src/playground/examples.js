/** Each runs as it stands on a server that has the example scenario. */
export const EXAMPLES = [
  `# Who pays what? Press Ctrl-Enter to run. The other tabs hold more examples.
# The key goes in the Headers pane below.
query Shares {
  scenarios(first: 1) {
    nodes {
      name
      consortia {
        name
        isStale
        analysis {
          totalCost
          savings
          recommended {
            method
            shares { member { name } standaloneCost rounded savings }
            stability { verdict explanation }
          }
        }
      }
    }
  }
}
`,
  `# Every method with its verdict, and who would leave.
query Methods {
  scenarios(first: 1) {
    nodes {
      consortia {
        analysis {
          allocations {
            method
            shares { member { name } rounded }
            stability { verdict margin tightest { members { name } cost } }
          }
          stableRanges { member { name } least most }
        }
      }
    }
  }
}
`,
  `# The joint plan, and the five coalitions closest to leaving under the nucleolus.
query Coalitions {
  scenarios(first: 1) {
    nodes {
      consortia {
        analysis {
          grandCoalition {
            breakdown { setup purchase holding backlog }
            plan { label demand orderQuantity endingInventory endingBacklog }
          }
          coalitions(first: 5, tightestFor: NUCLEOLUS, properOnly: true) {
            totalCount
            nodes { members { name } cost margin(method: NUCLEOLUS) orderPeriods }
          }
        }
      }
    }
  }
}
`,
  `# Where the savings come from, who orders what, and who pays whom.
query Payments {
  scenarios(first: 1) {
    nodes {
      consortia {
        analysis {
          savingsByProduct { product { name } savings bySource { price orders storage } }
          settlement {
            accounts { member { name } share outlay balance }
            transfers { from { name } to { name } amount }
            orders(first: 5) {
              nodes { product { name } placedIn { label } quantity unitPrice placedBy { name } boughtBy { name } }
            }
          }
        }
      }
    }
  }
}
`,
  `# Store a scenario of your own, then run Form with the id that comes back.
mutation Create {
  createScenario(input: {
    name: "Two shops"
    periods: ["Week 1", "Week 2", "Week 3"]
    firms: [
      { name: "North", demand: [20, 10, 30], setupCost: [90], holdingCost: [2], backlogCost: [5] }
      { name: "South", demand: [15, 25, 10], setupCost: [120], holdingCost: [1], backlogCost: [4] }
    ]
  }) {
    scenario { id }
    userErrors { field code message }
  }
}

mutation Form {
  formConsortium(input: { scenarioId: "paste the id here", name: "Both" }) {
    consortium { id latestComputation { status } }
    userErrors { field code message }
  }
}
`,
];
