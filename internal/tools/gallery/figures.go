package main

// figure is one of the paper's.
type figure struct {
	title  string
	panels []panel
}

// panel is a picture with the command that makes it, but for its output.
type panel struct{ text, command string }

const (
	twinHooks   = "--hook u,v,w --hook z,y,v --as-pinned"
	whirlHooks  = "--hook x,u,v --hook y,v,w --hook z,w,u --as-pinned"
	doubleHooks = "--hook u,v,w --hook w,z,v"
	onlyK       = "--as-pinned --mark gons,cycles,names --style gons.css"
	withPivots  = "--mark f --style pivots.css --curves"
)

var figures = []figure{
	{"The two classes", []panel{
		{"No 3-planar drawing has an edge with four crossings.", "render four-crossings.json --style thick.css"},
		{"This drawing is 3-planar.", "render octagon.json --style thick.css"},
		{"No 4-quasiplanar drawing has four edges that cross pairwise.", "render four-bundle.json"},
		{"With the thick edge rerouted, the drawing of (b) is 4-quasiplanar.",
			"reroute octagon.json --hook u,v,w --style thick.css --curves"},
	}},
	{"Bundles", []panel{
		{"This bundle is tangled: the hollow ends lie in another face than the solid ones.",
			"render sample:tangled --style faces.css"},
		{"This one is untangled, with all its ends in the outer face.", "render sample:bundle --mark bundles"},
		{"So it spans a hexagon.", "render sample:bundle --mark bundles,gons"},
	}},
	{"Untangling", []panel{
		{"The thick edges of this 3-planar drawing are a tangled bundle.",
			"render tangled.json --mark bundles --style thick.css --curves"},
		{"Untangled, with no vertex moved. No bundle is left.", "reroute tangled.json --mark old --curves"},
	}},
	{"Rerouting", []panel{
		{"An untangled bundle X, with its gon and its disc.", "render sample:bundle --mark bundles,gons,discs,names"},
		{"Edge uv goes round w, in a hook between two tips.",
			"reroute sample:bundle --hook u,v,w --mark hooks,old " + withPivots},
		{"Edge vw moves too, into its home.", "reroute sample:home --hook u,v,w --mark roles,old " + withPivots},
	}},
	{"New crossings", []panel{
		{"Two edges that go round one vertex cross twice.",
			"reroute sample:twin --hook u,v,w --hook z,y,w --as-pinned " + withPivots},
		{"A safe edge (dashed) crosses an unchanged edge of its home.",
			"reroute sample:home --hook u,v,w --mark roles,crossings " + withPivots},
		{"A hook crosses edges that end at its vertex.",
			"reroute sample:bundle --hook u,v,w --mark roles,crossings " + withPivots},
	}},
	{"A safe edge that is crossed", []panel{
		{"The safe edge e and the critical edge e′ share w, and cross, since e′ goes round the other end of e.",
			"render safe.json"},
	}},
	{"New bundles", []panel{
		{"A twin.", "reroute sample:twin " + twinHooks + " " + withPivots},
		{"A whirl.", "reroute sample:whirl " + whirlHooks + " " + withPivots},
	}},
	{"Their cycles in K", []panel{
		{"A twin has a 2-cycle.", "reroute sample:twin " + twinHooks + " --mark gons,cycles"},
		{"A whirl has a 3-cycle.", "reroute sample:whirl " + whirlHooks + " --mark gons,cycles"},
	}},
	{"A ghost", []panel{
		{"The 3-cycle through u, v and w contains the 2-cycle through u and v.",
			"reroute sample:ghost --hook a,w,v --hook b,c,u --hook d,b,w " + onlyK},
	}},
	{"Smooth and rough", []panel{
		{"A smooth 3-cycle.", "reroute sample:whirl --hook x,u,v --hook y,v,w --hook z,w,u " + onlyK},
		{"A rough one: the corner v of X₁ is inside.",
			"reroute rough.json --hook a,v3,v1 --hook v1,f,v2 --hook v2,j,v3 " + onlyK},
	}},
	{"Smoothing", []panel{
		{"A bad cycle: once f(X₁) has moved in to v, it is on a new rough cycle, with v₂ and β.",
			"reroute shared.json --hook v1,b,v --hook c,v1,v2 --hook f,i,v3 --hook j,m,beta " + onlyK},
		{"Case 1: v is a corner of X₁ alone. With f(X₁) moved there, no short cycle is left.",
			"reroute rough.json --hook v1,c,v --hook v1,f,v2 --hook v2,j,v3 " + onlyK},
		{"Case 2.1: two 3-cycles share the arc from v₃ to v₁.",
			"reroute two-cycles.json --hook c,a,v1 --hook e,v1,v2 --hook d,v2,v3 --hook i,v1,v4 " + onlyK},
		{"Case 2.2: a 3-cycle shares no arc, and the corner v inside it belongs to two of its gons.",
			"reroute shared.json --hook beta,v3,v1 --hook c,v1,v2 --hook f,i,v3 --hook l,beta,k " + onlyK},
	}},
	{"The choice of g for a 2-cycle", []panel{
		{"Case 1: each rerouted edge ends at the other's vertex. Edge vw keeps them apart.",
			"reroute sample:twin --hook u,v,w --hook w,6,v --as-pinned " + withPivots},
		{"It does so however it is drawn.",
			"reroute twin-around.json --hook u,v,w --hook w,d,v --as-pinned " + withPivots},
	}},
	{"The other cases", []panel{
		{"Case 2: neither rerouted edge ends at the other's vertex.",
			"reroute sample:twin --hook 4,5,w --hook z,y,v --as-pinned " + withPivots},
		{"Case 3: in a cycle of 2-cycles, the odd gons (blue) and the even ones (red) choose in opposite senses.",
			"reroute ring.json --hook v4,a,v1 --hook v3,f,v2 --hook v2,g,v3 --hook v1,l,v4 --as-pinned " +
				"--mark roles --style odd.css " + withPivots},
	}},
	{"The last repair", []panel{
		{"Two hooks, each round the other's far end, cross twice.",
			"reroute sample:double-crossing " + doubleHooks + " --as-pinned " + withPivots},
		{"If the second gon has u as a corner, uv goes straight through that gon.",
			"reroute sample:double-crossing-direct " + doubleHooks + " --mark roles " + withPivots},
		{"Else it follows wz, and keeps its hook.",
			"reroute sample:double-crossing " + doubleHooks + " --mark roles " + withPivots},
		{"It then crosses at most k − 1 edges of the second bundle.",
			"reroute sample:double-crossing " + doubleHooks +
				" --mark roles --highlight 10,11 --highlight 12,13 --curves"},
	}},
}
