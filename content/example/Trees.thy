(*<*)
theory Trees
  imports Main
begin
(*>*)

chapter \<open>Trees \label{ch:trees}\<close>

section \<open>Declaring a datatype \label{sec:datatype}\<close>

text \<open>
  A binary tree is either empty, or a node that holds a value between two smaller trees.
\<close>

datatype 'a tree = Leaf | Node "'a tree" 'a "'a tree"

text \<open>
  This line gives us the \term{constructors} \<^const>\<open>Leaf\<close> and \<^const>\<open>Node\<close>, and a good many
  theorems about them \<^cite>\<open>"modular-datatypes"\<close>. The one we need most is the induction rule
  @{thm [source] tree.induct}:
  @{thm [display] tree.induct [no_vars]}
  In its simplest form, the command has this syntax:

  \<^rail>\<open>
    @'datatype' (typevar?) name '=' (constructor + '|')
    ;
    constructor: name (type * )
  \<close>

  Three more facts say that a tree is built in exactly one way.

    \<^descr>[Distinctness] Different constructors make different trees:
    @{thm tree.distinct(1) [no_vars]}.

    \<^descr>[Injectivity] Equal nodes have equal parts:
    @{thm [display] tree.inject [no_vars]}

    \<^descr>[Exhaustion] There are no other trees, so a proof may distinguish two cases:
    @{thm [display] tree.exhaust [no_vars]}
\<close>


section \<open>Recursion \label{sec:recursion}\<close>

text \<open>
  A function is \term{primitively recursive} if it has an equation for each constructor, and calls
  itself only on that constructor's arguments. It always terminates, so there is nothing to prove.
\<close>

primrec mirror :: "'a tree \<Rightarrow> 'a tree" where
  "mirror Leaf = Leaf"
| "mirror (Node l x r) = Node (mirror r) x (mirror l)"

primrec inorder :: "'a tree \<Rightarrow> 'a list" where
  "inorder Leaf = []"
| "inorder (Node l x r) = inorder l @ x # inorder r"

text \<open>
  One such function comes with the type. \<^const>\<open>map_tree\<close> changes every value and keeps the shape:
  @{thm [display, margin = 90] tree.map [no_vars]}
\<close>


section \<open>Induction \label{sec:induction}\<close>

text \<open>
  A proof about a recursive function follows the recursion. The equations from
  Section~\ref{sec:recursion} are known to the simplifier, so one line is often enough.
\<close>

lemma mirror_mirror [simp]: "mirror (mirror t) = t"
  by (induction t) simp_all

text \<open>
  Written out, such a proof has a case for each premise of @{thm [source] tree.induct}. Here we show
  that a mirrored tree lists its values backwards.
\<close>

theorem inorder_mirror: "inorder (mirror t) = rev (inorder t)"
proof (induction t)
  case Leaf
  show ?case by simp
next
  case (Node t\<^sub>1 x t\<^sub>2)
  have "inorder (mirror (Node t\<^sub>1 x t\<^sub>2)) = rev (inorder t\<^sub>2) @ x # rev (inorder t\<^sub>1)"
    using Node.IH by simp
  also have "\<dots> = rev (inorder (Node t\<^sub>1 x t\<^sub>2))"
    by simp
  finally show ?case .
qed

text \<open>
  Mirroring thus loses no value.\footnote{Nor does it repeat one, since \<^const>\<open>rev\<close> keeps the
  length of a list.}
\<close>

corollary values_mirror: "set (inorder (mirror t)) = set (inorder t)"
  by (simp add: inorder_mirror)

(*<*)
end
(*>*)
