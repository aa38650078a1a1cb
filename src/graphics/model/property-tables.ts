/**
 * The properties of each kind of object, with their defaults. `a|b` lists words, the default first; `#` among them
 * allows a colour, and `#R,G,B` is a default one; `1` is a number, `[0,1]` an array and `'word` a string. A bare name
 * takes any value.
 */

export const COMMON = `beingdeleted=off|on busyaction=queue|cancel buttondownfcn children clipping=on|off contextmenu createfcn
  deletefcn handlevisibility=on|callback|off hittest=on|off interruptible=on|off parent pickableparts=visible|all|none
  selected=off|on selectionhighlight=on|off tag=' type uicontextmenu userdata visible=on|off`;

const SHAPES = "+|o|*|.|x|_|s|square|d|diamond|^|v|>|<|p|pentagram|h|hexagram";
const STYLES = "--|:|-.|none";
const PEN = `linestyle=-|${STYLES} linewidth=0.5`;
const markers = (shape = "none"): string =>
  `marker=${shape}|none|${SHAPES} markeredgecolor=auto|none|flat|# markerfacecolor=none|auto|flat|# markersize=6`;
const data = (names: string): string =>
  ["displayname='", ...names.split(" ").map((name) => `${name}data=[] ${name}datasource='`)].join(" ");
const FONT = `fontangle=normal|italic|oblique fontname='* fontsize=10 fontsmoothing=on|off
  fontunits=points|normalized|inches|centimeters|pixels fontweight=normal|bold|light|demi`;
const UNITS = "pixels|normalized|inches|centimeters|points|characters";
const INTERPRETERS = "tex|none|latex";
const BASELINE = "baseline basevalue=0 showbaseline=on|off";
const faces = (fill: string): string =>
  `facecolor=${fill}|none|flat|interp|texturemap|# edgecolor=#0,0,0|none|flat|interp facealpha=1|flat|interp|texturemap
  edgealpha=1|flat|interp ${PEN}`;
const LIT = `alphadatamapping=scaled|none|direct ambientstrength=0.3 backfacelighting=reverselit|lit|unlit
  cdatamapping=scaled|direct diffusestrength=0.6 edgelighting=none|flat|gouraud|phong facelighting=flat|none|gouraud|phong
  facenormals facenormalsmode=auto|manual specularcolorreflectance=1 specularexponent=10 specularstrength=0.9
  vertexnormals vertexnormalsmode=auto|manual`;
const withModes = (entries: string): string => entries.replace(/(\w+)\S*/g, "$& $1mode=auto|manual");

const ruler = (x: string): string => `${x}axis ${x}dir=normal|reverse ${x}grid=off|on ${x}label ${x}minorgrid=off|on
  ${x}minortick=off|on ${x}scale=linear|log ${x}ticklabelrotation=0 ${x}limitmethod=tickaligned|tight|padded|fill
  ${withModes(`${x}color=#0.15,0.15,0.15|none ${x}lim=[0,1] ${x}tick=[] ${x}ticklabel`)}`;

const AXES = `${FONT} ${["x", "y", "z"].map(ruler).join(" ")} fontsizemode=auto|manual
  ${withModes(`alim=[0,1] cameraposition=[0.5,0.5,9.1603] cameratarget=[0.5,0.5,0.5] cameraupvector=[0,1,0]
    cameraviewangle=6.6086 clim=[0,1] dataaspectratio=[1,1,1] gridalpha=0.15 gridcolor=#0.15,0.15,0.15|none
    minorgridalpha=0.25 minorgridcolor=#0.1,0.1,0.1|none plotboxaspectratio=[1,1,1] tickdir=in|out|both`)}
  activepositionproperty=outerposition|position alphamap alphascale=linear|log ambientlightcolor=#1,1,1 box=off|on
  boxstyle=back|full clippingstyle=3dbox|rectangle color=#1,1,1|none colormap=[] colororder=[] colororderindex=1
  colorscale=linear|log currentpoint gridlinestyle=-|${STYLES} innerposition interactions labelfontsizemultiplier=1.1
  layer=bottom|top layout legend linestyleorder='- linestyleorderindex=1 linewidth=0.5 looseinset=[0.13,0.11,0.095,0.075]
  minorgridlinestyle=:|-|${STYLES} mousewheelzoom=0.5 nextplot=replace|add|replacechildren nextseriesindex=1
  outerposition=[0,0,1,1] position=[0.13,0.11,0.775,0.815] positionconstraint=outerposition|innerposition
  projection=orthographic|perspective sortmethod=depth|childorder ticklabelinterpreter=${INTERPRETERS}
  ticklength=[0.01,0.025] tightinset=[0,0,0,0] title titlefontsizemultiplier=1.1 titlefontweight=bold|normal toolbar
  units=normalized|${UNITS} view=[0,90] xaxislocation=bottom|top|origin yaxislocation=left|right|origin`;

const COMPASS = "northeast north south east west northwest southeast southwest best".split(" ");

export const TABLES = {
  root: `callbackobject commandwindowsize=[0,0] currentfigure fixedwidthfontname='Courier monitorpositions=[1,1,1920,1080]
    pointerlocation=[0,0] pointerwindow=0 screendepth=24 screenpixelsperinch=96 screensize=[1,1,1920,1080]
    showhiddenhandles=off|on units=${UNITS}`,
  figure: `alphamap closerequestfcn color=#1,1,1|none colormap=[] currentaxes currentcharacter=' currentobject currentpoint
    dockcontrols=off|on filename=' graphicssmoothing=on|off integerhandle=on|off inverthardcopy=on|off keypressfcn
    keyreleasefcn menubar=figure|none name=' nextplot=add|new|replace|replacechildren number numbertitle=on|off
    outerposition=[-1,-1,-1,-1] paperorientation=portrait|landscape
    ${withModes("paperposition=[1.3422,3.3191,5.8156,4.3617] renderer=opengl|painters")} papersize=[8.5,11]
    papertype='usletter paperunits=inches|centimeters|normalized|points pointer='arrow pointershapecdata
    pointershapehotspot=[1,1] position=[300,200,560,420] resize=on|off resizefcn selectiontype='normal sizechangedfcn
    toolbar=auto|figure|none units=${UNITS} windowbuttondownfcn windowbuttonmotionfcn windowbuttonupfcn windowkeypressfcn
    windowkeyreleasefcn windowscrollwheelfcn windowstyle=normal|modal|docked`,
  axes: AXES,
  legend: `${AXES} autoupdate=on|off box=on|off edgecolor=#0.15,0.15,0.15|none fontsize=9 interpreter=${INTERPRETERS}
    itemtokensize=[15,4] location=${COMPASS.flatMap((side) => [side, `${side}outside`]).join("|")}|none numcolumns=1
    orientation=vertical|horizontal string tag='legend textcolor=#0,0,0 textposition=right|left`,
  colorbar: `${AXES} box=on|off direction=normal|reverse label limits=[] tag='colorbar ticklabels ticks=[]
    xlimitmethod=tight|tickaligned|fill ylimitmethod=tight|tickaligned|fill
    location=eastoutside|east|westoutside|west|northoutside|north|southoutside|south|manual`,
  line: `${data("x y z")} color=#0,0,0|none linejoin=round|chamfer|miter ${PEN} ${markers()} xdata=[0,1] ydata=[0,1]`,
  text: `${FONT} ${PEN} backgroundcolor=none|# color=#0,0,0 edgecolor=none|# editing=off|on extent=[0,0,0,0]
    horizontalalignment=left|center|right interpreter=${INTERPRETERS} margin=3 position=[0,0,0] rotation=0 string='
    units=data|${UNITS} verticalalignment=middle|top|cap|baseline|bottom`,
  patch: `${data("x y z c")} ${faces("#0,0,0")} ${LIT} ${markers()} faces=[] facevertexalphadata facevertexcdata=[]
    vertices=[]`,
  surface: `${data("x y z c")} ${faces("flat")} ${LIT} ${markers()} alphadata=[1] meshstyle=both|row|column`,
  image: `${data("x y c")} alphadata=[1] alphadatamapping=none|direct|scaled cdatamapping=direct|scaled`,
  light: "color=#1,1,1 position=[1,0,1] style=infinite|local",
  hggroup: "displayname='",
  bar: `${data("x y")} ${faces("flat")} ${BASELINE} bargroup barlayout=grouped|stacked barwidth=0.8 horizontal=off|on`,
  area: `${data("x y")} ${faces("flat")} areagroup basevalue=0`,
  stem: `${data("x y z")} color=#0,0,0 ${PEN} ${markers("o")} ${BASELINE}`,
  stairs: `${data("x y")} color=#0,0,0 ${PEN} ${markers()}`,
  errorbar: `${data("x y l u xl xu")} color=#0,0,0 format='yerr ${PEN} ${markers()}`,
  quiver: `${data("x y z u v w")} color=#0,0,0 ${PEN} ${markers()} autoscale=on|off autoscalefactor=0.9 maxheadsize=0.2
    showarrowhead=on|off`,
  scatter: `${data("x y z c size")} linewidth=0.5 ${markers("o")} markeredgecolor=flat|none|auto|# markeredgealpha=1
    markerfacealpha=1`,
  contour: `${data("x y z")} ${PEN} contourmatrix facecolor=none|flat|# fill=off|on labelspacing=144
    linecolor=auto|none|flat|# showtext=off|on ${withModes("levellist=[] levelstep=0 textlist=[] textstep=0")} zlevel=0
    zlevelmode=none|auto|manual`,
  rectangle: `${faces("none")} curvature=[0,0] displayname=' position=[0,0,1,1]`,
} as const;

export type Kind = keyof typeof TABLES;
