package samples

// The paper's figures are rebuilt here from its text. As there, edge uv is the one
// to be hooked around w, and wz or zy that of a second bundle.

func flower(b *builder) {
	for _, at := range [][2]int{{0, 0}, {0, 174}, {150, 87}, {150, -87}, {0, -174}, {-150, -87}, {-150, 87}} {
		b.tile(at[0], at[1], 100, 0, 50, 87, -50, 87)
	}
}

func bundle(b *builder) {
	b.draw("u=100,0 v=-100,0", "w=35,87 -65,-87", "-35,87 85,-75", "w 5,140", "w 85,135")
}

func tangled(b *builder) {
	b.draw("-60,-85 -60,85", "-115,50 110,95 190,-5 20,-32", "-115,-50 110,-95 190,5 20,32")
}

func home(b *builder) {
	bundle(b)
	b.draw("v -130,150 -10,130 w", "w u")
}

func twoHomes(b *builder) {
	doubleCrossing(b)
	b.draw("v w")
}

func twin(b *builder) {
	b.draw("v=0,-50 u=-174,50", "w=0,50 -174,-50", "-75,100 -75,-100",
		"w 174,-50", "v 174,50", "z=99,-100 y=99,100", "v w")
}

func whirl(b *builder) {
	b.draw("u=-50,0 x=50,-174", "v=50,0 -50,-174", "-100,-100 100,-100",
		"v y=150,174", "w=0,87 200,87", "161,7 61,180",
		"w z=-200,87", "u -150,174", "-161,7 -61,180", "u v", "v w", "w u")
}

func ghost(b *builder) {
	b.vertex("u", 0, 0)
	b.vertex("v", -100, 0)
	b.vertex("w", 50, 87)
	b.vertex("a", -150, 87)
	b.vertex("b", 50, -87)
	b.vertex("c", -150, -87)
	b.vertex("d", 150, 87)
	for _, at := range [][2]int{{-50, 87}, {-50, -87}, {100, 0}} {
		b.tile(at[0], at[1], 100, 0, 50, 87, -50, 87)
	}
}

func nested(b *builder) {
	b.draw("u=0,150 -215,-50", "v=0,-150 -215,50", "x=-115,0 -240,0", "u 215,-50", "v 215,50", "y=115,0 240,0",
		"x 45,72", "y -45,72", "0,18 0,100", "x 45,-72", "y -45,-72", "0,-18 0,-100")
}

func doubleCrossing(b *builder) {
	b.draw("u=-215,100 v=0,-130", "w=0,130 -215,-100", "-25,40 -260,-25", "-25,-40 -260,50",
		"w z=215,-100", "v 215,100", "25,40 260,-50", "25,-40 260,25")
}

func doubleCrossingDirect(b *builder) {
	b.draw("u=0,65 -260,20 v=0,-130", "w=0,140 -190,40 -45,-62", "-45,15 -200,-70", "-45,-25 -200,40",
		"w z=215,-110", "u 260,-50", "20,-25 260,40", "v 215,115")
}

func farNear(b *builder) {
	b.draw("u=-215,100 v=0,-130", "w=0,130 -215,-100", "-25,40 -260,-25", "-25,-40 -260,50",
		"w z=245,-70", "v 245,70", "85,165 185,-140", "190,150 75,-165")
}

func faulty(b *builder) {
	b.draw("a=0,0 b=240,0", "c=170,0 d=170,50", "a 40,90 e=110,-45",
		"f=0,120 g=200,120", "h=30,165 60,55 140,55 i=170,165",
		"b 380,110 200,110 j=320,0", "k=235,165 | 260,120 l=285,165", "g m=320,120")
}
