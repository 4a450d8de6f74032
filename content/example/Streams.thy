(*<*)
theory Streams
  imports Trees
begin
(*>*)

chapter \<open>Streams \label{ch:streams}\<close>

section \<open>Declaring a codatatype \label{sec:codatatype}\<close>

text \<open>
  A stream is an endless sequence $x_0, x_1, x_2, \ldots$ of values. No datatype can describe it,
  for there is no empty stream to start from. A \term{codatatype} admits infinite values too.
\<close>

codatatype 'a stream = SCons (shd: 'a) (stl: "'a stream")

text \<open>
  We know a tree by how it was built, and a stream by what can be observed of it. The
  \term{selectors} \<^const>\<open>shd\<close> and \<^const>\<open>stl\<close> give its head and its tail:
  @{thm [display] stream.sel [no_vars]}
  To name a selector, put the constructor's argument in parentheses:

  \<^rail>\<open>
    argument: type | '(' selector ':' type ')'
    ;
    selector: name
  \<close>
\<close>


section \<open>Corecursion \label{sec:corecursion}\<close>

text \<open>
  A recursive function consumes a constructor with each call. A \term{corecursive} one produces a
  constructor with each call, and may go on for ever. The stream $x, f(x), f^2(x), \ldots$ is defined
  by saying what its head and tail are.
\<close>

primcorec iterate :: "('a \<Rightarrow> 'a) \<Rightarrow> 'a \<Rightarrow> 'a stream" where
  "shd (iterate f x) = x"
| "stl (iterate f x) = iterate f (f x)"

text \<open>
  From these observations Isabelle derives the equation that a programmer would write,
  @{thm [source] iterate.code}:
  @{thm [display] iterate.code [no_vars]}
  The two worlds meet when a stream holds the trees of Chapter~\ref{ch:trees}. In this one, tree
  number $n$ is perfectly balanced, and the number of its values is
  \[ \sum_{i=0}^{n-1} 2^i = 2^n - 1. \]
\<close>

definition perfect_trees :: "'a \<Rightarrow> 'a tree stream" where
  "perfect_trees x = iterate (\<lambda>t. Node t x t) Leaf"


section \<open>Coinduction \label{sec:coinduction}\<close>

text \<open>
  Two streams are equal if no observation tells them apart. To show this, we give a relation
  \<^term>\<open>R\<close> that holds of them, and check that related streams have equal heads and related tails.
  That is the rule @{thm [source] stream.coinduct}:
  @{thm [display] stream.coinduct [no_vars]}
  The method \<open>coinduction\<close> finds the relation from the goal. Here it shows that applying
  \<^term>\<open>f\<close> throughout an iteration is the same as starting one step later.
\<close>

theorem map_iterate: "map_stream f (iterate f x) = iterate f (f x)"
  by (coinduction arbitrary: x) (auto simp: stream.map_sel)

text \<open>
  Table~\ref{tab:duality} sums up the two chapters.

  \begin{table}[h]
    \centering
    \begin{tabular}{lll}
      \hline
                   & Trees                       & Streams \\
      \hline
      Known by     & constructors                & selectors \\
      Functions    & consume them                & produce them \\
      Proof rule   & @{thm [source] tree.induct} & @{thm [source] stream.coinduct} \\
      \hline
    \end{tabular}
    \caption{Datatypes and codatatypes mirror each other.}
    \label{tab:duality}
  \end{table}
\<close>

(*<*)
end
(*>*)
